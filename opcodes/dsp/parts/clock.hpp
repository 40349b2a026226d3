#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The parts of the instruments work in whole control periods, with a full scale of 1. This is the
/// `Settings` of each. None allocates after its constructor, and an output may be an input.
struct Clock {
  double sampleRate = 48000;
  Count periodSamples = 32;

  [[nodiscard]] double periodsPerSecond() const {
    return sampleRate / static_cast<double>(periodSamples);
  }
  [[nodiscard]] double periodSeconds() const { return 1 / periodsPerSecond(); }
  [[nodiscard]] Count samplesIn(double seconds) const {
    return static_cast<Count>(seconds * sampleRate);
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
