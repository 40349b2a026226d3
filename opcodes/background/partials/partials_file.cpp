#include "background/partials/partials_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <ostream>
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

constexpr Count kMostTitleRows = 20;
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

bool hasDigit(const std::string& cell) {
  return cell.find_first_of("0123456789") != std::string::npos;
}

// The nearest number, for a spreadsheet may have put a column between the two, or swapped them.
std::size_t valueColumn(const CsvReader& csv, std::size_t key, const char* name) {
  const auto& cells = csv.cells();
  auto value = std::find_if(cells.begin() + key, cells.end(), hasDigit);
  if (value == cells.end()) value = std::find_if(cells.begin(), cells.end(), hasDigit);
  if (value == cells.end()) return key + 1;
  if (value + 1 != cells.end() && hasDigit(value[1])) {
    csv.fail(name + std::string(" has more than one value"));
  }
  return value - cells.begin();
}

void readVersion(CsvReader& csv) {
  if (!csv.nextRow()) throw std::runtime_error("the file is empty");
  const Count firstLine = csv.line();
  for (Count titles = 0; csv.columnOf(kSignature) == CsvReader::kNoColumn; ++titles) {
    if (titles == kMostTitleRows || !csv.nextRow()) {
      throw errorInLine(firstLine, std::string("this is not a partials file, which starts with '") +
                                       kSignature + "'");
    }
  }
  const char* name = "the version";
  const Count version =
      csv.whole(valueColumn(csv, csv.columnOf(kSignature), name), name, 1, kLargestCount);
  if (version > kVersion) {
    csv.fail("version " + textOf(version) + " needs a newer crossconv; this one reads up to " +
             textOf(kVersion));
  }
}

bool isHeading(const CsvReader& csv) {
  const auto isThere = [&](const char* name) { return csv.columnOf(name) != CsvReader::kNoColumn; };
  return !csv.isRemark() && std::count_if(kColumns.begin(), kColumns.end(), isThere) > 1;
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
  while (csv.nextRow() && !isHeading(csv)) {
    for (auto& [key, highest, isWhole, value] : fields) {
      const std::size_t keyColumn = csv.columnOf(key);
      if (keyColumn == CsvReader::kNoColumn) continue;
      const char* name = key + 2;
      if (value != 0) csv.fail(name + std::string(" is given twice"));
      const std::size_t column = valueColumn(csv, keyColumn, name);
      value = isWhole ? static_cast<double>(csv.whole(column, name, 1, highest))
                      : csv.number<double>(column, name, 1, highest);
    }
  }
  for (const Field& field : fields) {
    if (field.value == 0) csv.fail(std::string("the header lacks '") + field.key + "'");
  }
  const auto& [rate, hop, length, channels] = fields;
  Tracks tracks{rate.value, static_cast<Count>(hop.value), static_cast<Count>(length.value), {}};
  tracks.channels.resize(static_cast<std::size_t>(channels.value));
  return tracks;
}

struct Columns {
  std::size_t channel, partial, seconds, hz, amplitude, phase, count;
};

// Figures in another unit would load without a word, and sound wrong.
void refuseOtherUnits(const CsvReader& csv, const Columns& columns) {
  for (const std::size_t column : {columns.seconds, columns.hz, columns.amplitude, columns.phase}) {
    if (column >= csv.cells().size()) continue;
    const std::string cell = lowerCase(csv.cells()[column]);
    for (const char* unit : {"ms", "milli", "khz", "db", "rad", "deg"}) {
      if (cell.find(unit) != std::string::npos) {
        csv.fail("the units must be seconds, Hz, full scale and cycles");
      }
    }
  }
}

Columns readHeading(CsvReader& csv) {
  const auto columnOf = [&](std::size_t index) {
    const std::size_t column = csv.columnOf(kColumns[index]);
    if (column == CsvReader::kNoColumn) csv.fail(std::string("the columns must be ") + kHeading);
    return column;
  };
  const Columns columns{columnOf(0), columnOf(1), columnOf(2),     columnOf(3),
                        columnOf(4), columnOf(5), csv.beginTable()};
  refuseOtherUnits(csv, columns);
  return columns;
}

bool givesUnits(const CsvReader& csv, const Columns& columns) {
  for (const std::size_t column : {columns.seconds, columns.hz}) {
    if (column < csv.cells().size() && hasDigit(csv.cells()[column])) return false;
  }
  refuseOtherUnits(csv, columns);
  return true;
}

Row readRow(const CsvReader& csv, const Columns& columns, const Tracks& tracks) {
  if (csv.cells().size() > columns.count) {
    csv.fail("there are more than " + textOf(columns.count) + " cells");
  }
  const Count partial = csv.whole(columns.partial, "partial", 0, kLargestCount);
  const double position =
      csv.number<double>(columns.seconds, "seconds", 0, kLargestCount) / secondsOf(1, tracks);
  const Count frame = std::llround(position);
  if (frame >= tracks.frameCount()) {
    csv.fail("the time is after the last frame, at " + timeOf(tracks.frameCount() - 1, tracks) +
             " s; raise length_samples");
  }
  if (std::abs(position - static_cast<double>(frame)) > kTimeToleranceFrames) {
    csv.fail("the time is between two frames; the nearest is at " + timeOf(frame, tracks) + " s");
  }
  Point point{csv.number<float>(columns.hz, "hz", 0, kLargestValue),
              csv.number<float>(columns.amplitude, "amplitude", 0, kLargestValue),
              csv.number<float>(columns.phase, "phase", -kLargestValue, kLargestValue)};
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
  const Columns columns = readHeading(csv);
  requireAtMost(kMostFrames, tracks.frameCount(), "frames");
  std::vector<std::vector<Row>> rows(tracks.channels.size());
  Count points = 0;
  while (csv.nextRow()) {
    if (abandoned) throw std::runtime_error("the loading was stopped");
    if (csv.isRemark() || (points == 0 && givesUnits(csv, columns))) continue;
    requireAtMost(kMostPoints, ++points, "points");
    const Count channel = csv.whole(columns.channel, "channel", 1, static_cast<Count>(rows.size()));
    rows[channel - 1].push_back(readRow(csv, columns, tracks));
  }
  if (points == 0) throw std::runtime_error("the file holds no partials");
  for (std::size_t channel = 0; channel < rows.size(); ++channel) {
    tracks.channels[channel] = joinRows(std::move(rows[channel]));
  }
  checkSize(tracks);
  return tracks;
}

}  // namespace crossconv
