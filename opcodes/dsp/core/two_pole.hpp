#pragma once

#include <algorithm>
#include <cmath>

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
    damping_ = static_cast<Number>(damping);
    keep_ = static_cast<Number>(scale);
    feed_ = static_cast<Number>(g * scale);
    feedTwice_ = static_cast<Number>(g * g * scale);
  }

  Parts next(Sample in) {
    const Sample rest = in - lowState_;
    const Sample band = keep_ * bandState_ + feed_ * rest;
    const Sample low = (lowState_ + feed_ * bandState_) + feedTwice_ * rest;
    bandState_ = 2 * band - bandState_;
    lowState_ = 2 * low - lowState_;
    return {low, damping_ * band, in - damping_ * band - low};
  }

 private:
  Number damping_{}, keep_{}, feed_{}, feedTwice_{};
  Sample bandState_{}, lowState_{};
};

}  // namespace crossconv
