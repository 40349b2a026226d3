#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <istream>
#include <map>
#include <optional>
#include <sstream>
#include <tuple>

#include "background/partials/breakpoints.hpp"
#include "background/partials/csv_reader.hpp"
#include "background/partials/file_limits.hpp"
#include "background/partials/sdif_file.hpp"
#include "background/partials/sdif_format.hpp"

namespace crossconv {
namespace {

constexpr std::uint64_t kLongestText = 1 << 20;
constexpr Count kMostStreams = 4096;

/// Big-endian values. It never asks for more memory than the file has bytes.
class Bytes {
 public:
  explicit Bytes(std::istream& file) : file_(*file.rdbuf()) {}

  bool isAtEnd() { return file_.sgetc() == std::char_traits<char>::eof(); }
  std::uint32_t word() { return bits<std::uint32_t>(); }
  double real(std::uint32_t dataType) {
    return dataType == sdif::kFloat32 ? as<float>(word()) : as<double>(bits<std::uint64_t>());
  }
  std::string text(std::size_t size) {
    std::string found(size, '\0');
    take(found.data(), size);
    return found;
  }
  void skip(std::uint64_t size) {
    std::array<char, 4096> ignored;  // NOLINT(*-member-init): never read
    for (; size > ignored.size(); size -= ignored.size()) take(ignored.data(), ignored.size());
    take(ignored.data(), size);
  }

 private:
  template <class Real, class Bits>
  static Real as(Bits bits) {
    Real value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }
  template <class Bits>
  Bits bits() {
    std::array<char, sizeof(Bits)> bytes{};
    take(bytes.data(), bytes.size());
    Bits value = 0;
    for (const char byte : bytes) value = (value << 8U) | static_cast<unsigned char>(byte);
    return value;
  }
  void take(char* to, std::size_t size) {
    const auto wanted = static_cast<std::streamsize>(size);
    if (file_.sgetn(to, wanted) != wanted) throw std::runtime_error("the file is cut short");
  }

  std::streambuf& file_;
};

struct Matrix {
  std::string type;
  std::uint32_t dataType, rows, columns;
};

struct TrackRow {
  double index;
  /// Counted within its stream.
  Count frame;
  Breakpoint point;
};
struct Stream {
  std::vector<double> frameSeconds;
  std::vector<TrackRow> rows;
  /// Loris gives each point a time of its own, so a partial lives on through frames that lack it.
  bool isLoris = false;
};
struct OwnRow {
  double seconds;
  Count channel, band;
  float level;
};

struct Contents {
  std::map<std::string, double, std::less<>> grid;
  std::map<std::uint32_t, Stream> streams;
  std::vector<OwnRow> attacks, residual;
  Count points = 0;
  /// Of a matrix that was skipped, to tell the user what the file holds.
  std::string otherType;
};

double inRange(double value, const char* name, Count lowest, Count highest) {
  if (value >= static_cast<double>(lowest) && value <= static_cast<double>(highest)) return value;
  throw std::runtime_error(name + (" must be from " + textOf(lowest)) + " to " + textOf(highest) +
                           ", not " + textOf(value));
}

std::string readType(Bytes& bytes) {
  std::string type = bytes.text(4);
  if (std::any_of(type.begin(), type.end(), [](char c) { return c < ' ' || c > '~'; })) {
    throw std::runtime_error("the file is damaged: there is no type where one must stand");
  }
  return type;
}

void readGrid(const std::string& names, Contents& contents) {
  std::istringstream lines(names);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream entry(line);
    entry.imbue(std::locale::classic());
    std::string name;
    double value = 0;
    if (!(entry >> name >> value)) continue;
    for (const std::string_view own : {sdif::kRate, sdif::kHop, sdif::kLength, sdif::kChannels}) {
      if (name == own) contents.grid[name] = value;
    }
  }
}

/// The first six columns; missing ones are 0.
using Row = std::array<double, 6>;

template <class Take>
void readRows(Bytes& bytes, const Matrix& matrix, std::uint32_t leastColumns, Contents& contents,
              Take take) {
  if (matrix.rows == 0) return;
  if (matrix.dataType != sdif::kFloat32 && matrix.dataType != sdif::kFloat64) {
    throw std::runtime_error("a " + matrix.type + " matrix must hold floats of 32 or 64 bits");
  }
  if (matrix.columns < leastColumns) {
    throw std::runtime_error("a " + matrix.type + " matrix needs " + textOf(leastColumns) +
                             " columns, not " + textOf(matrix.columns));
  }
  const std::size_t used = std::min<std::size_t>(matrix.columns, Row().size());
  for (std::uint32_t n = 0; n < matrix.rows; ++n) {
    requireAtMost(kMostPoints, ++contents.points, "points");
    Row row{};
    for (std::size_t column = 0; column < used; ++column) row[column] = bytes.real(matrix.dataType);
    if (used < matrix.columns) bytes.skip((matrix.columns - used) * matrix.dataType);
    take(row);
  }
}

void readTracks(Bytes& bytes, const Matrix& matrix, double seconds, Stream& stream,
                Contents& contents) {
  if (!stream.frameSeconds.empty() && seconds < stream.frameSeconds.back()) {
    throw std::runtime_error("it is earlier than the frame before it");
  }
  if (stream.frameSeconds.empty() || seconds > stream.frameSeconds.back()) {
    stream.frameSeconds.push_back(seconds);
  }
  const bool isLoris = matrix.type == sdif::kLorisTracks;
  stream.isLoris |= isLoris;
  readRows(bytes, matrix, 3, contents, [&](const Row& row) {
    const double cycles = inRange(row[3], "a phase", -kLargestCount, kLargestCount) / (2 * kPi);
    const Point point{static_cast<float>(inRange(row[1], "a frequency", 0, kLargestValue)),
                      static_cast<float>(inRange(row[2], "an amplitude", 0, kLargestValue)),
                      static_cast<float>(cycles - std::rint(cycles))};
    Breakpoint at{seconds, point};
    if (isLoris) {
      at.noise = static_cast<float>(std::clamp(inRange(row[4], "a noise share", -1, 2), 0.0, 1.0));
      at.seconds += inRange(row[5], "a time offset", -kLargestValue, kLargestValue);
    }
    stream.rows.push_back({inRange(row[0], "an index", -kLargestCount, kLargestCount),
                           static_cast<Count>(stream.frameSeconds.size()) - 1, at});
  });
}

void readMatrix(Bytes& bytes, double seconds, std::uint32_t streamId, Contents& contents) {
  const Matrix matrix{readType(bytes), bytes.word(), bytes.word(), bytes.word()};
  const std::uint64_t values = std::uint64_t{matrix.rows} * matrix.columns;
  if (values > kLargestCount)
    throw std::runtime_error("the file is damaged: a matrix is too large");
  const std::uint64_t size = values * (matrix.dataType & 0xFFU);
  const auto time = [seconds] {
    return inRange(seconds, "the time", -kLargestValue, kLargestValue);
  };
  const auto channelOf = [](const Row& row) {
    return std::lround(inRange(row[0], "a channel", 1, 2)) - 1;
  };
  if (matrix.type == sdif::kTracks || matrix.type == sdif::kLorisTracks) {
    readTracks(bytes, matrix, time(), contents.streams[streamId], contents);
    requireAtMost(kMostStreams, static_cast<Count>(contents.streams.size()), "streams");
  } else if (matrix.type == sdif::kAttack && !contents.grid.empty()) {
    readRows(bytes, matrix, 1, contents, [&](const Row& row) {
      contents.attacks.push_back({time(), channelOf(row), 0, 0});
    });
  } else if (matrix.type == sdif::kResidual && !contents.grid.empty()) {
    readRows(bytes, matrix, 3, contents, [&](const Row& row) {
      contents.residual.push_back(
          {time(), channelOf(row), std::lround(inRange(row[1], "a band", 1, kNoiseBands)) - 1,
           static_cast<float>(inRange(row[2], "a level", 0, kLargestValue))});
    });
  } else if (matrix.type == sdif::kNames && size <= kLongestText) {
    readGrid(bytes.text(size), contents);
  } else {
    if (matrix.dataType != sdif::kText) contents.otherType = matrix.type;
    bytes.skip(size);
  }
  bytes.skip((sdif::kAlignment - size % sdif::kAlignment) % sdif::kAlignment);
}

Contents readContents(std::istream& file, const std::atomic<bool>& abandoned) {
  Bytes bytes(file);
  if (bytes.isAtEnd()) throw std::runtime_error("the file is empty");
  for (const char letter : sdif::kFile) {
    if (bytes.isAtEnd() || bytes.text(1)[0] != letter) {
      throw std::runtime_error("this is not an SDIF file, which starts with 'SDIF'");
    }
  }
  bytes.word();  // the header's size, which some writers leave open
  if (const std::uint32_t version = bytes.word(); version != 3) {
    throw std::runtime_error("only version 3 of SDIF can be read, not " + textOf(version));
  }
  bytes.word();
  Contents contents;
  for (Count frame = 1; !bytes.isAtEnd(); ++frame) {
    if (abandoned) throw std::runtime_error("the loading was stopped");
    try {
      readType(bytes);
      bytes.word();  // likewise the frame's size; its matrices tell it
      const double seconds = bytes.real(sdif::kFloat64);
      const std::uint32_t stream = bytes.word();
      for (std::uint32_t left = bytes.word(); left > 0; --left)
        readMatrix(bytes, seconds, stream, contents);
    } catch (const std::runtime_error& cause) {
      throw std::runtime_error("frame " + textOf(frame) + ": " + cause.what());
    }
  }
  return contents;
}

// An index that skips a frame has died, and may be given to another partial.
std::vector<Breakpoints> partialsOf(Stream stream) {
  std::stable_sort(stream.rows.begin(), stream.rows.end(),
                   [](const TrackRow& a, const TrackRow& b) {
                     return std::tie(a.index, a.point.seconds) < std::tie(b.index, b.point.seconds);
                   });
  std::vector<Breakpoints> partials;
  const TrackRow* last = nullptr;
  for (const TrackRow& row : stream.rows) {
    const bool isSame = last != nullptr && last->index == row.index;
    if (isSame && last->point.seconds == row.point.seconds) {
      throw std::runtime_error("partial " + textOf(row.index) + " occurs twice at " +
                               textOf(row.point.seconds) + " s");
    }
    if (!isSame || (!stream.isLoris && last->frame + 1 != row.frame)) partials.emplace_back();
    partials.back().push_back(row.point);
    last = &row;
  }
  return partials;
}

// The grid that our writer names, unless another program has since moved the frames off it.
std::optional<Tracks> ownGridOf(const Contents& contents) {
  if (contents.grid.size() < 4) return {};
  const auto field = [&](std::string_view name, Count highest) {
    return inRange(contents.grid.find(name)->second, std::string(name).c_str(), 1, highest);
  };
  Tracks tracks{field(sdif::kRate, kLargestValue),
                std::lround(field(sdif::kHop, kLargestValue)),
                std::lround(field(sdif::kLength, kLargestCount)),
                {}};
  tracks.channels.resize(std::lround(field(sdif::kChannels, 2)));
  requireAtMost(kMostFrames, tracks.frameCount(), "frames");
  for (const auto& [id, stream] : contents.streams) {
    if (id >= tracks.channels.size() || stream.isLoris) return {};
    for (const double seconds : stream.frameSeconds) {
      const double position = seconds / secondsOf(1, tracks);
      const Count frame = std::llround(position);
      const bool isOnGrid = std::abs(position - static_cast<double>(frame)) < 1e-3;
      if (!isOnGrid || frame < 0 || frame >= tracks.frameCount()) return {};
    }
  }
  return tracks;
}

void fillOwnGrid(Tracks& tracks, Contents& contents) {
  const auto frameOf = [&](double seconds) { return std::llround(seconds / secondsOf(1, tracks)); };
  for (auto& [id, stream] : contents.streams) {
    for (const Breakpoints& partial : partialsOf(std::move(stream))) {
      Count next = -1;
      for (const auto& [seconds, point, noise] : partial) {
        const Count frame = frameOf(seconds);
        if (frame != next) tracks.channels[id].push_back({frame, {}});
        tracks.channels[id].back().points.push_back(point);
        next = frame + 1;
      }
    }
  }
  for (const OwnRow& row : contents.attacks) addAttack(tracks, row.channel, row.seconds);
  for (const OwnRow& row : contents.residual) {
    setResidual(tracks, row.channel, frameOf(row.seconds), row.band, row.level);
  }
  orderAttacks(tracks);
}

// Two streams are left and right. Any other number are played together.
Tracks resampled(Contents& contents) {
  std::vector<std::vector<Breakpoints>> channels(contents.streams.size() == 2 ? 2 : 1);
  std::size_t number = 0;
  for (auto& [id, stream] : contents.streams) {
    std::vector<Breakpoints>& channel = channels[number++ % channels.size()];
    for (Breakpoints& partial : partialsOf(std::move(stream)))
      channel.push_back(std::move(partial));
  }
  return tracksOf(channels);
}

}  // namespace

bool isSdifName(const std::filesystem::path& path) {
  return lowerCase(path.extension().u8string()) == ".sdif";
}

Tracks readSdif(std::istream& bytes, const std::atomic<bool>& abandoned) {
  Contents contents = readContents(bytes, abandoned);
  if (contents.streams.empty() && !contents.otherType.empty()) {
    throw std::runtime_error("the file holds " + contents.otherType + " frames; export it as 1TRC");
  }
  std::optional<Tracks> tracks = ownGridOf(contents);
  if (tracks) {
    fillOwnGrid(*tracks, contents);
  } else {
    tracks = resampled(contents);
  }
  requireSound(*tracks);
  checkSize(*tracks);
  return std::move(*tracks);
}

}  // namespace crossconv
