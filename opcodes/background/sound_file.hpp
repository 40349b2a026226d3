#pragma once

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Finite, and within a limit far above any real level and far below what overflows its square.
inline float harmless(double sample) {
  return std::isfinite(sample) ? static_cast<float>(std::clamp(sample, -1e6, 1e6)) : 0;
}

/// A sound in memory. Full scale is 1, and every sample is finite.
struct Sound {
  double sampleRate = 0;
  std::vector<std::vector<float>> channels;
  /// Whether the file's header says that it is ambisonic.
  bool markedBFormat = false;
  /// Whether the file goes on after these samples.
  bool wasCut = false;
  /// What the reader mended or left out, for the user. Empty if nothing.
  std::string warning;

  [[nodiscard]] Count frames() const { return static_cast<Count>(channels.front().size()); }
};

/// `mixedAndSide` adds half the difference to the mix of a stereo file, unless its channels cancel.
enum class Channels { all, mixed, mixedAndSide };

/// At most `longestSeconds` of a SoundFile, at its own rate. Throws a message for the user if it
/// holds no sound.
Sound readSound(const std::filesystem::path& path, double longestSeconds, double startSeconds = 0,
                Channels wanted = Channels::all);

/// Comes before a Sound's warning in the description of a room.
constexpr std::string_view kWarningMark = "; warning: ";

/// Two messages as one. Either may be empty.
inline std::string joined(const std::string& first, const std::string& second) {
  return first + (first.empty() || second.empty() ? "" : "; ") + second;
}

/// Writes a WAV file of floats, from interleaved samples. Throws the cause of a failure.
void writeSound(const std::filesystem::path& path, const float* samples, Count frames,
                double sampleRate, int channels = 1);

}  // namespace crossconv
