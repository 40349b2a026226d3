#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "dsp/core/numbers.hpp"

namespace crossconv {

constexpr double kButterworthDamping = 1.41421356237309505;

/// A state-variable filter with trapezoidal integrators, which stays quiet while it is swept.
/// `Sample` may be a vector of the compiler's, for several signals at once.
template <class Sample, class Number = Sample>
class TwoPole {
 public:
  /// They sum to the input.
  struct Parts {
    Sample low, band, high;
  };

  /// The frequency is in cycles per sample.
  void tune(double frequency, double damping = kButterworthDamping) {
    const double g = std::tan(kPi * std::min(frequency, 0.45));
    const double scale = 1 / (1 + g * (g + damping));
    scale_ = static_cast<Number>(scale);
    resist_ = static_cast<Number>((g + damping) * scale);
    keep_ = static_cast<Number>(2 * scale - 1);
    feed_ = static_cast<Number>(2 * g * scale);
    feedTwice_ = static_cast<Number>(2 * g * g * scale);
  }

  /// The outputs lie midway between two states. So the next sample need not wait for them.
  Parts next(Sample in) {
    const Sample rest = in - lowState_;
    const Sample nextBand = keep_ * bandState_ + feed_ * rest;
    const Sample nextLow = (lowState_ + feed_ * bandState_) + feedTwice_ * rest;
    const Sample high = scale_ * rest - resist_ * std::exchange(bandState_, nextBand);
    const Sample low = (std::exchange(lowState_, nextLow) + nextLow) / 2;
    return {low, in - high - low, high};
  }

 private:
  Number scale_{}, resist_{}, keep_{}, feed_{}, feedTwice_{};
  Sample bandState_{}, lowState_{};
};

}  // namespace crossconv
