#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"

namespace crossconv {

/// An instrument works in steps of this length, so that every host gets the same samples.
constexpr Count kStepSamples = 32;

/// The `Settings` of an instrument's stages. They work in whole periods, which are its steps, with
/// a full scale of 1. None allocates after its constructor, and an output may be an input.
struct Clock {
  double sampleRate = 48000;
  Count periodSamples = kStepSamples;

  [[nodiscard]] double periodsPerSecond() const {
    return sampleRate / static_cast<double>(periodSamples);
  }
  [[nodiscard]] double periodSeconds() const { return 1 / periodsPerSecond(); }
  [[nodiscard]] Count samplesIn(double seconds) const {
    return static_cast<Count>(seconds * sampleRate);
  }
  [[nodiscard]] double secondsOf(Count samples) const {
    return static_cast<double>(samples) / sampleRate;
  }
  /// In samples, rounded down to whole periods.
  [[nodiscard]] Count wholePeriods(double seconds) const {
    return static_cast<Count>(seconds * periodsPerSecond()) * periodSamples;
  }
};

/// The longest segment, take or freeze.
constexpr double kLongestSeconds = 6;

/// 0 for a sample that would stay in a filter for good.
inline double tame(double sample) { return std::abs(sample) <= 1e9 ? sample : 0; }

/// Whether a period of input can be played. One that cannot is silenced whole.
inline bool isPlayable(const double* samples, Count count) {
  return dotProduct(samples, samples, count) <= 1e12 * static_cast<double>(count);
}

inline double peakOf(const double* samples, Count count) {
  return std::min(largestOf(samples, count), 1e9);
}

inline double gainOfDb(double db) { return std::pow(10, db / 20); }

/// 1 inside a stretch of `length` samples, with a ramp at each end, and 0 outside it.
class EdgeFades {
 public:
  EdgeFades(double length, double inSamples, double outSamples)
      : length_(length),
        rise_(1 / std::max(inSamples, 1.0)),
        fall_(1 / std::max(outSamples, 1.0)) {}

  double operator()(Count position) const {
    const auto at = static_cast<double>(position);
    return std::clamp((at + 1) * rise_, 0.0, 1.0) * std::clamp((length_ - at) * fall_, 0.0, 1.0);
  }

 private:
  double length_, rise_, fall_;
};

}  // namespace crossconv
