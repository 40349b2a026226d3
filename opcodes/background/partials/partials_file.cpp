#include "background/partials/partials_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <ostream>
#include <string_view>
#include <tuple>

#include "background/partials/csv_reader.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {
namespace {

constexpr Count kVersion = 1;
constexpr const char* kSignature = "# crossconv partials";
constexpr const char* kRate = "# sample_rate";
constexpr const char* kHop = "# hop_samples";
constexpr const char* kLength = "# length_samples";
constexpr const char* kChannels = "# channels";
constexpr std::array kColumns{"channel", "partial", "seconds", "hz", "amplitude", "phase"};
constexpr const char* kHeading = "channel,partial,seconds,hz,amplitude,phase";

constexpr Count kLargestValue = 1'000'000;
constexpr Count kLargestCount = 2'000'000'000;
constexpr Count kMostFrames = 2'000'000;
constexpr Count kMostPoints = 50'000'000;
constexpr Count kMostPlaces = 100'000'000;
constexpr int kDecimalsOfSeconds = 7;
constexpr double kTimeToleranceFrames = 0.25;

struct Row {
  std::int32_t partial, frame;
  Point point;
  std::uint32_t line;
};

double secondsOf(Count frame, const Tracks& tracks) {
  return static_cast<double>(frame * tracks.hopSamples) / tracks.sampleRate;
}

template <class Number, class... Format>
std::string textOf(Number value, Format... format) {
  std::array<char, 64> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format...).ptr};
}

std::string timeOf(Count frame, const Tracks& tracks) {
  return textOf(secondsOf(frame, tracks), std::chars_format::fixed, kDecimalsOfSeconds);
}

void requireAtMost(Count most, Count count, const char* things) {
  if (count > most) throw std::runtime_error("there are more than " + textOf(most) + " " + things);
}

// A few long partials can keep every frame of Partials as wide as the fullest, so a short file
// could ask for any amount of memory.
void checkSize(const Tracks& tracks) {
  const Count frames = tracks.frameCount();
  requireAtMost(kMostFrames, frames, "frames");
  Count points = 0;
  Count places = 0;
  for (const std::vector<Track>& channel : tracks.channels) {
    std::vector<Count> sounding(frames);
    std::vector<Count> fading(frames + 2);
    for (const auto& [first, run] : channel) {
      const auto count = static_cast<Count>(run.size());
      for (Count k = first; k < first + count; ++k) ++sounding[k];
      ++fading[first];
      ++fading[first + count + 1];
      points += count;
    }
    Count widest = 0;
    for (Count k = 0; k < frames; ++k) {
      if (sounding[k] > kMostPartials) {
        throw std::runtime_error("more than " + textOf(kMostPartials) + " partials sound at " +
                                 timeOf(k, tracks) + " s");
      }
      widest = std::max(widest, sounding[k] + fading[k + 1]);
    }
    places += frames * divideRoundingUp(widest, Partials::kSlotGroup) * Partials::kSlotGroup;
  }
  requireAtMost(kMostPoints, points, "points");
  if (places > kMostPlaces) {
    throw std::runtime_error("so many partials at once, in so many frames, need too much memory");
  }
}

void readVersion(CsvReader& csv) {
  if (!csv.nextRow()) throw std::runtime_error("the file is empty");
  if (csv.cells()[0] != kSignature) {
    csv.fail(std::string("this is not a partials file, which starts with '") + kSignature + "'");
  }
  const Count version = csv.whole(1, "the version", 1, kLargestCount);
  if (version > kVersion) {
    csv.fail("version " + textOf(version) + " needs a newer crossconv; this one reads up to " +
             textOf(kVersion));
  }
}

bool isRemark(const CsvReader& csv) { return csv.cells()[0].rfind('#', 0) == 0; }

bool isName(std::string_view name, std::string_view cell) {
  const auto isLetter = [](char lower, char any) { return lower == (any | ('a' - 'A')); };
  return std::equal(name.begin(), name.end(), cell.begin(), cell.end(), isLetter);
}

Tracks readHeader(CsvReader& csv) {
  struct Field {
    const char* key;
    Count highest;
    bool isWhole;
    double value = 0;
  };
  std::array fields{Field{kRate, kLargestValue, false}, Field{kHop, kLargestValue, true},
                    Field{kLength, kLargestCount, true}, Field{kChannels, 2, true}};
  while (csv.nextRow() && isRemark(csv)) {
    for (auto& [key, highest, isWhole, value] : fields) {
      if (csv.cells()[0] != key) continue;
      const char* name = key + 2;
      if (value != 0) csv.fail(name + std::string(" is given twice"));
      if (csv.cells().size() > 2) csv.fail(name + std::string(" has more than one value"));
      value = isWhole ? static_cast<double>(csv.whole(1, name, 1, highest))
                      : csv.number<double>(1, name, 1, highest);
    }
  }
  for (const Field& field : fields) {
    if (field.value == 0) csv.fail(std::string("the header lacks '") + field.key + "'");
  }
  if (!std::equal(kColumns.begin(), kColumns.end(), csv.cells().begin(), csv.cells().end(),
                  isName)) {
    csv.fail(std::string("the columns must be ") + kHeading);
  }
  const auto& [rate, hop, length, channels] = fields;
  Tracks tracks{rate.value, static_cast<Count>(hop.value), static_cast<Count>(length.value), {}};
  tracks.channels.resize(static_cast<std::size_t>(channels.value));
  return tracks;
}

Row readRow(const CsvReader& csv, const Tracks& tracks) {
  if (csv.cells().size() > kColumns.size()) csv.fail("there are more than 6 cells");
  const Count partial = csv.whole(1, "partial", 0, kLargestCount);
  const double position = csv.number<double>(2, "seconds", 0, kLargestCount) / secondsOf(1, tracks);
  const Count frame = std::llround(position);
  if (frame >= tracks.frameCount()) {
    csv.fail("the time is after the last frame, at " + timeOf(tracks.frameCount() - 1, tracks) +
             " s; raise length_samples");
  }
  if (std::abs(position - static_cast<double>(frame)) > kTimeToleranceFrames) {
    csv.fail("the time is between two frames; the nearest is at " + timeOf(frame, tracks) + " s");
  }
  Point point{csv.number<float>(3, "hz", 0, kLargestValue),
              csv.number<float>(4, "amplitude", 0, kLargestValue),
              csv.number<float>(5, "phase", -kLargestValue, kLargestValue)};
  if (std::abs(point.phase) > 1) point.phase -= std::floor(point.phase);
  return {static_cast<std::int32_t>(partial), static_cast<std::int32_t>(frame), point,
          static_cast<std::uint32_t>(csv.line())};
}

std::vector<Track> joinRows(std::vector<Row> rows) {
  std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
    return std::tie(a.partial, a.frame, a.line) < std::tie(b.partial, b.frame, b.line);
  });
  std::vector<Track> tracks;
  const Row* last = nullptr;
  for (const Row& row : rows) {
    const bool isSamePartial = last != nullptr && last->partial == row.partial;
    if (isSamePartial && last->frame == row.frame) {
      throw errorInLine(row.line, "partial " + textOf(row.partial) +
                                      " already has a point at this time, in line " +
                                      textOf(last->line));
    }
    if (!isSamePartial || last->frame + 1 != row.frame) tracks.push_back({row.frame, {}});
    tracks.back().points.push_back(row.point);
    last = &row;
  }
  return tracks;
}

void writeTrack(std::ostream& text, const std::string& label, const Track& track,
                const Tracks& tracks) {
  Count frame = track.firstFrame;
  std::string row;
  for (const Point& point : track.points) {
    if (point.amplitude > kLargestValue) throw std::runtime_error("the sound is far too loud");
    row = label;
    row += timeOf(frame++, tracks);
    for (const float value : {point.hz, point.amplitude, point.phase}) {
      row += ',';
      row += textOf(value);
    }
    text << row << '\n';
  }
}

}  // namespace

void writePartials(std::ostream& text, const Tracks& tracks) {
  checkSize(tracks);
  text << kSignature << ',' << textOf(kVersion) << '\n'
       << kRate << ',' << textOf(tracks.sampleRate, std::chars_format::fixed) << '\n'
       << kHop << ',' << textOf(tracks.hopSamples) << '\n'
       << kLength << ',' << textOf(tracks.lengthSamples) << '\n'
       << kChannels << ',' << textOf(tracks.channels.size()) << '\n'
       << kHeading << '\n';
  for (std::size_t channel = 0; channel < tracks.channels.size(); ++channel) {
    Count partial = 0;
    for (const Track& track : tracks.channels[channel]) {
      writeTrack(text, textOf(channel + 1) + ',' + textOf(++partial) + ',', track, tracks);
    }
  }
}

Tracks readPartials(std::istream& text, const std::atomic<bool>& abandoned) {
  CsvReader csv(text);
  readVersion(csv);
  Tracks tracks = readHeader(csv);
  requireAtMost(kMostFrames, tracks.frameCount(), "frames");
  std::vector<std::vector<Row>> rows(tracks.channels.size());
  Count points = 0;
  while (csv.nextRow()) {
    if (abandoned) throw std::runtime_error("the loading was stopped");
    if (isRemark(csv)) continue;
    requireAtMost(kMostPoints, ++points, "points");
    const Count channel = csv.whole(0, "channel", 1, static_cast<Count>(rows.size()));
    rows[channel - 1].push_back(readRow(csv, tracks));
  }
  if (points == 0) throw std::runtime_error("the file holds no partials");
  for (std::size_t channel = 0; channel < rows.size(); ++channel) {
    tracks.channels[channel] = joinRows(std::move(rows[channel]));
  }
  checkSize(tracks);
  return tracks;
}

}  // namespace crossconv
