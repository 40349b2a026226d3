#pragma once

#include <array>
#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The most partials of one channel that may sound at once.
constexpr Count kMostPartials = 2048;

/// Of the residual; see noise_bands.hpp.
constexpr Count kNoiseBands = 32;

/// A partial at one frame: a cosine with this peak amplitude, and this phase in cycles.
struct Point {
  float hz, amplitude, phase;
};

/// A partial through consecutive frames. It fades from and to silence over one hop.
struct Track {
  Count firstFrame = 0;
  std::vector<Point> points;
};

/// A sound as partials, in one or two channels. Frame k lies at k * hopSamples.
struct Tracks {
  double sampleRate = 0;
  Count hopSamples = 1;
  Count lengthSamples = 0;
  std::vector<std::vector<Track>> channels;
  /// For each channel, rising samples, at most one in a hop. There, the levels step from those of
  /// the frame before to those of the frame after, where they would otherwise blend.
  std::array<std::vector<Count>, 2> attacks{};
  /// For each channel, nothing, or the RMS of the noise in each band of each frame.
  std::array<std::vector<float>, 2> residual{};

  [[nodiscard]] Count frameCount() const { return lengthSamples / hopSamples + 2; }
};

}  // namespace crossconv
