#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <ostream>

#include "background/partials/file_limits.hpp"
#include "background/partials/sdif_file.hpp"
#include "background/partials/sdif_format.hpp"

namespace crossconv {
namespace {

constexpr std::uint32_t kFormatVersion = 3;
constexpr std::uint32_t kTypesVersion = 1;
// IRCAM's library gives its tables these streams, and the earliest time.
constexpr std::uint32_t kNamesStream = 0xFFFFFFFD;
constexpr std::uint32_t kTypesStream = 0xFFFFFFFE;
constexpr double kNoTime = std::numeric_limits<double>::lowest();
// Each kind of frame has a stream for each channel.
constexpr Count kFirstAttackStream = 2;
constexpr Count kFirstResidualStream = 4;
constexpr Count kMostIndices = Count{1} << std::numeric_limits<float>::digits;
constexpr std::string_view kOwnTypes =
    "  1MTD  XATK\t{Channel}\n  1MTD  XRES\t{Channel, Band, Level}\n"
    "  1FTD  XATK\n\t{\n\t  XATK\tAttack;\n\t}\n  1FTD  XRES\n\t{\n\t  XRES\tResidual;\n\t}\n";

template <class Bits, class Number>
void append(std::string& bytes, Number number) {
  static_assert(sizeof(Bits) == sizeof(Number));
  Bits bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  for (std::size_t left = sizeof bits; left > 0; --left) {
    bytes += static_cast<char>(bits >> (8 * (left - 1)));
  }
}

void appendWords(std::string& bytes, std::initializer_list<std::size_t> words) {
  for (const std::size_t word : words)
    append<std::uint32_t>(bytes, static_cast<std::uint32_t>(word));
}

// A frame of one matrix, of the frame's type.
void writeFrame(std::ostream& file, std::string_view type, double seconds, std::size_t stream,
                std::uint32_t dataType, std::size_t columns, std::string data) {
  const std::size_t rows = data.size() / (dataType & 0xFFU) / columns;
  data.resize((data.size() + sdif::kAlignment - 1) / sdif::kAlignment * sdif::kAlignment);
  constexpr std::size_t kHeadersAfterSize = 32;
  std::string head(type);
  appendWords(head, {kHeadersAfterSize + data.size()});
  append<std::uint64_t>(head, seconds);
  appendWords(head, {stream, 1});
  head += type;
  appendWords(head, {dataType, rows, columns});
  file << head << data;
}

void writeText(std::ostream& file, std::string_view type, std::size_t stream, std::string text) {
  text += '\0';
  writeFrame(file, type, kNoTime, stream, sdif::kText, 1, std::move(text));
}

void writeHeader(std::ostream& file, const Tracks& tracks) {
  std::string head(sdif::kFile);
  appendWords(head, {8, kFormatVersion, kTypesVersion});
  file << head;
  const auto entry = [](std::string_view name, const std::string& value) {
    return std::string(name) + '\t' + value + '\n';
  };
  writeText(file, sdif::kNames, kNamesStream,
            entry("Creator", "crossconv") +
                entry(sdif::kRate, textOf(tracks.sampleRate, std::chars_format::fixed)) +
                entry(sdif::kHop, textOf(tracks.hopSamples)) +
                entry(sdif::kLength, textOf(tracks.lengthSamples)) +
                entry(sdif::kChannels, textOf(tracks.channels.size())));
  if (!isSinesAlone(tracks)) writeText(file, sdif::kTypes, kTypesStream, std::string(kOwnTypes));
}

void appendRow(std::string& data, std::initializer_list<float> values) {
  for (const float value : values) append<std::uint32_t>(data, value);
}

// For each frame, the rows of its matrix. Some readers take no notice of streams, so no index
// occurs in two channels.
std::vector<std::string> matricesOf(const std::vector<Track>& channel, Count frames, Count& index) {
  std::vector<std::string> matrices(frames);
  for (const Track& track : channel) {
    requireAtMost(kMostIndices, ++index, "partials");
    Count frame = track.firstFrame;
    for (const Point& point : track.points) {
      if (point.amplitude > kLargestValue) throw std::runtime_error("the sound is far too loud");
      const double radians = 2 * kPi * (point.phase - std::floor(point.phase));
      appendRow(matrices[frame++], {static_cast<float>(index), point.hz, point.amplitude,
                                    static_cast<float>(radians)});
    }
  }
  return matrices;
}

void writeResidual(std::ostream& file, const Tracks& tracks, Count channel, Count frame) {
  std::string data;
  for (Count band = 0; band < kNoiseBands; ++band) {
    appendRow(data, {static_cast<float>(channel + 1), static_cast<float>(band + 1),
                     tracks.residual[channel][frame * kNoiseBands + band]});
  }
  writeFrame(file, sdif::kResidual, secondsOf(frame, tracks), kFirstResidualStream + channel,
             sdif::kFloat32, 3, std::move(data));
}

void writeAttack(std::ostream& file, const Tracks& tracks, Count channel, Count sample) {
  std::string data;
  appendRow(data, {static_cast<float>(channel + 1)});
  writeFrame(file, sdif::kAttack, static_cast<double>(sample) / tracks.sampleRate,
             kFirstAttackStream + channel, sdif::kFloat32, 1, std::move(data));
}

}  // namespace

void writeSdif(std::ostream& bytes, const Tracks& tracks) {
  checkSize(tracks);
  writeHeader(bytes, tracks);
  const auto channels = static_cast<Count>(tracks.channels.size());
  std::vector<std::vector<std::string>> matrices;
  std::vector<std::pair<Count, Count>> attacks;
  Count index = 0;
  for (Count channel = 0; channel < channels; ++channel) {
    matrices.push_back(matricesOf(tracks.channels[channel], tracks.frameCount(), index));
    for (const Count sample : tracks.attacks[channel]) attacks.emplace_back(sample, channel);
  }
  std::sort(attacks.begin(), attacks.end());
  auto attack = attacks.begin();
  for (Count frame = 0; frame < tracks.frameCount(); ++frame) {
    for (Count channel = 0; channel < channels; ++channel) {
      writeFrame(bytes, sdif::kTracks, secondsOf(frame, tracks), channel, sdif::kFloat32, 4,
                 std::move(matrices[channel][frame]));
      if (!tracks.residual[channel].empty()) writeResidual(bytes, tracks, channel, frame);
    }
    for (; attack != attacks.end() && attack->first / tracks.hopSamples == frame; ++attack) {
      writeAttack(bytes, tracks, attack->second, attack->first);
    }
  }
}

}  // namespace crossconv
