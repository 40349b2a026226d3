#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/level/followers.hpp"
#include "dsp/stage/frame_transform.hpp"
#include "dsp/stage/stage_bands.hpp"

namespace crossconv {

/// What is not the player is predicted a block at a time, from the past.
constexpr Count kStageBlockSamples = 16;
using StageBlock = std::array<float, kStageBlockSamples>;

inline float sumOfBlock(const float* block) {
  return std::reduce(block, block + kStageBlockSamples);
}

/// Of playing: what a bin or a band is judged on.
constexpr double kRatingSeconds = 0.5;

/// How a signal is cut into frames of about 43 ms that overlap by half, and a frame into bands.
struct Framing {
  explicit Framing(double rate)
      : sampleRate(rate),
        frameSamples(std::clamp(ceilPowerOfTwo(samplesIn(0.035)), FrameTransform::kSmallestSize,
                                FrameTransform::kLargestSize)),
        hopSamples(frameSamples / 2),
        bins(std::min(hopSamples, kStageBins)),
        hopSeconds(static_cast<double>(hopSamples) / rate) {
    for (Count edge = 0; edge <= kStageBands; ++edge) {
      firstBin[edge] = std::clamp<Count>(std::lround(kStageBandEdgesHz[edge] * 2 * hopSeconds),
                                         kFirstStageBin, bins);
      if (edge > 0 && kStageBandEdgesHz[edge] <= std::min(6400.0, 0.45 * rate)) lowBands = edge;
    }
  }

  [[nodiscard]] Count samplesIn(double seconds) const { return std::lround(seconds * sampleRate); }
  [[nodiscard]] Count hopsIn(double seconds) const {
    return std::max<Count>(1, std::lround(seconds / hopSeconds));
  }
  [[nodiscard]] double shareOfHop(double seconds) const {
    return shareOfStep(seconds, 1 / hopSeconds);
  }
  [[nodiscard]] double binsIn(Count band) const {
    return static_cast<double>(firstBin[band + 1] - firstBin[band]);
  }

  [[nodiscard]] PerBand byBand(const PerBin& powers) const {
    PerBand sums;
    for (Count b = 0; b < kStageBands; ++b) {
      sums[b] = std::reduce(powers.data() + firstBin[b], powers.data() + firstBin[b + 1]);
    }
    return sums;
  }

  /// How many bins a band's level rests on. Few do in rumble, or in a high band that is cut off.
  [[nodiscard]] double tellingBinsIn(Count band) const {
    if (band < kNarrowBands) return 1.3 + static_cast<double>(band);
    return std::clamp(binsIn(band), 1.0, band < lowBands ? HUGE_VAL : 24);
  }

  double sampleRate;
  Count frameSamples;
  Count hopSamples;
  Count bins;
  double hopSeconds;
  std::array<Count, kStageBands + 1> firstBin{};
  /// Above these bands, converters and codecs may have cut the noise off.
  Count lowBands = 0;
};

}  // namespace crossconv
