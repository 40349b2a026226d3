#include "background/partials/partials_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <ostream>
#include <tuple>

#include "background/partials/csv_reader.hpp"
#include "background/partials/file_limits.hpp"
#include "dsp/partials/noise_bands.hpp"

namespace crossconv {
namespace {

constexpr Count kVersion = 2;
constexpr const char* kSignature = "# crossconv partials";
constexpr const char* kRate = "# sample_rate";
constexpr const char* kHop = "# hop_samples";
constexpr const char* kLength = "# length_samples";
constexpr const char* kChannels = "# channels";
constexpr std::array kColumns{"channel", "partial", "seconds", "hz", "amplitude", "phase"};
constexpr const char* kHeading = "channel,partial,seconds,hz,amplitude,phase";

constexpr Count kMostTitleRows = 20;
constexpr double kTimeToleranceFrames = 0.25;

struct Row {
  std::int32_t partial, frame;
  Point point;
  std::uint32_t line;
};

std::string timeOfFrame(Count frame, const Tracks& tracks) {
  return timeOf(secondsOf(frame, tracks));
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

Count readVersion(CsvReader& csv) {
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
  return version;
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
  std::size_t channel, partial, seconds, hz, amplitude, phase, kind, count;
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

Columns readHeading(CsvReader& csv, Count version) {
  const auto columnOf = [&](std::size_t index) {
    const std::size_t column = csv.columnOf(kColumns[index]);
    if (column == CsvReader::kNoColumn) csv.fail(std::string("the columns must be ") + kHeading);
    return column;
  };
  const Columns columns{columnOf(0),
                        columnOf(1),
                        columnOf(2),
                        columnOf(3),
                        columnOf(4),
                        columnOf(5),
                        version > 1 ? csv.columnOf("kind") : CsvReader::kNoColumn,
                        csv.beginTable()};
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

Count readFrame(const CsvReader& csv, const Columns& columns, const Tracks& tracks) {
  const double position =
      csv.number<double>(columns.seconds, "seconds", 0, kLargestCount) / secondsOf(1, tracks);
  const Count frame = std::llround(position);
  if (frame >= tracks.frameCount()) {
    csv.fail("the time is after the last frame, at " +
             timeOfFrame(tracks.frameCount() - 1, tracks) + " s; raise length_samples");
  }
  if (std::abs(position - static_cast<double>(frame)) > kTimeToleranceFrames) {
    csv.fail("the time is between two frames; the nearest is at " + timeOfFrame(frame, tracks) +
             " s");
  }
  return frame;
}

Row readRow(const CsvReader& csv, const Columns& columns, const Tracks& tracks) {
  const Count partial = csv.whole(columns.partial, "partial", 0, kLargestCount);
  const Count frame = readFrame(csv, columns, tracks);
  Point point{csv.number<float>(columns.hz, "hz", 0, kLargestValue),
              csv.number<float>(columns.amplitude, "amplitude", 0, kLargestValue),
              csv.number<float>(columns.phase, "phase", -kLargestValue, kLargestValue)};
  if (std::abs(point.phase) > 1) point.phase -= std::floor(point.phase);
  return {static_cast<std::int32_t>(partial), static_cast<std::int32_t>(frame), point,
          static_cast<std::uint32_t>(csv.line())};
}

void readNoise(const CsvReader& csv, const Columns& columns, Count channel, Tracks& tracks) {
  const Count band = csv.whole(columns.partial, "the band of noise", 1, kNoiseBands) - 1;
  const Count frame = readFrame(csv, columns, tracks);
  const std::vector<float>& levels = tracks.residual[channel];
  if (!levels.empty() && levels[frame * kNoiseBands + band] > 0) {
    csv.fail("band " + textOf(band + 1) + " already has noise at this time");
  }
  setResidual(tracks, channel, frame, band,
              csv.number<float>(columns.amplitude, "amplitude", 0, kLargestValue));
}

void readAttack(const CsvReader& csv, const Columns& columns, Count channel, Tracks& tracks) {
  const auto seconds = csv.number<double>(columns.seconds, "seconds", 0, kLargestCount);
  try {
    addAttack(tracks, channel, seconds);
  } catch (const std::runtime_error& cause) {
    csv.fail(cause.what());
  }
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
                const Tracks& tracks, const char* ending) {
  Count frame = track.firstFrame;
  std::string row;
  for (const Point& point : track.points) {
    if (point.amplitude > kLargestValue) throw std::runtime_error("the sound is far too loud");
    row = label;
    row += timeOfFrame(frame++, tracks);
    for (const float value : {point.hz, point.amplitude, point.phase}) {
      row += ',';
      row += textOf(value);
    }
    text << row << ending;
  }
}

void writeAttacksAndNoise(std::ostream& text, const Tracks& tracks, std::size_t channel) {
  const std::string label = textOf(channel + 1) + ',';
  for (const Count sample : tracks.attacks[channel]) {
    text << label << "0," << timeOf(static_cast<double>(sample) / tracks.sampleRate)
         << ",0,0,0,attack\n";
  }
  const std::vector<float>& levels = tracks.residual[channel];
  for (Count band = 0; band < kNoiseBands && !levels.empty(); ++band) {
    const std::string hz = textOf(std::lround(noiseBandEdgeHz(static_cast<double>(band) + 0.5)));
    for (Count frame = 0; frame < tracks.frameCount(); ++frame) {
      const float level = levels[frame * kNoiseBands + band];
      if (level == 0) continue;
      text << label << textOf(band + 1) << ',' << timeOfFrame(frame, tracks) << ',' << hz << ','
           << textOf(level) << ",0,noise\n";
    }
  }
}

}  // namespace

void writePartials(std::ostream& text, const Tracks& tracks) {
  checkSize(tracks);
  // Earlier releases can read what needs no more than version 1.
  const bool hasKinds = !isSinesAlone(tracks);
  text << kSignature << ',' << textOf(hasKinds ? kVersion : 1) << '\n'
       << kRate << ',' << textOf(tracks.sampleRate, std::chars_format::fixed) << '\n'
       << kHop << ',' << textOf(tracks.hopSamples) << '\n'
       << kLength << ',' << textOf(tracks.lengthSamples) << '\n'
       << kChannels << ',' << textOf(tracks.channels.size()) << '\n'
       << kHeading << (hasKinds ? ",kind\n" : "\n");
  for (std::size_t channel = 0; channel < tracks.channels.size(); ++channel) {
    Count partial = 0;
    for (const Track& track : tracks.channels[channel]) {
      writeTrack(text, textOf(channel + 1) + ',' + textOf(++partial) + ',', track, tracks,
                 hasKinds ? ",sine\n" : "\n");
    }
    writeAttacksAndNoise(text, tracks, channel);
  }
}

Tracks readPartials(std::istream& text, const std::atomic<bool>& abandoned) {
  CsvReader csv(text);
  const Count version = readVersion(csv);
  Tracks tracks = readHeader(csv);
  const Columns columns = readHeading(csv, version);
  requireAtMost(kMostFrames, tracks.frameCount(), "frames");
  std::vector<std::vector<Row>> rows(tracks.channels.size());
  Count points = 0;
  while (csv.nextRow()) {
    if (abandoned) throw std::runtime_error("the loading was stopped");
    if (csv.isRemark() || (points == 0 && givesUnits(csv, columns))) continue;
    requireAtMost(kMostPoints, ++points, "points");
    const Count channel = csv.whole(columns.channel, "channel", 1, static_cast<Count>(rows.size()));
    if (csv.cells().size() > columns.count) {
      csv.fail("there are more than " + textOf(columns.count) + " cells");
    }
    const std::string kind =
        columns.kind < csv.cells().size() ? lowerCase(csv.cells()[columns.kind]) : "";
    if (kind.empty() || kind == "sine") {
      rows[channel - 1].push_back(readRow(csv, columns, tracks));
    } else if (kind == "noise") {
      readNoise(csv, columns, channel - 1, tracks);
    } else if (kind == "attack") {
      readAttack(csv, columns, channel - 1, tracks);
    } else {
      csv.fail("kind must be sine, noise or attack");
    }
  }
  for (std::size_t channel = 0; channel < rows.size(); ++channel) {
    tracks.channels[channel] = joinRows(std::move(rows[channel]));
  }
  orderAttacks(tracks);
  requireSound(tracks);
  checkSize(tracks);
  return tracks;
}

}  // namespace crossconv
