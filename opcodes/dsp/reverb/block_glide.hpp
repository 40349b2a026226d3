#pragma once

#include <cmath>

#include "dsp/core/ramp.hpp"

namespace crossconv {

/// Follows a control without steps, and arrives exactly, so that work on changes can stop.
class BlockGlide {
 public:
  explicit BlockGlide(double value = 0) : value_(value) {}

  /// Covers `share` of the way to the target in `count` samples.
  Ramp towards(double target, double share, Count count) {
    const double start = value_;
    value_ += share * (target - value_);
    if (std::abs(target - value_) < 1e-4) value_ = target;
    return share >= 1 ? Ramp{value_, 0}
                      : Ramp{start, (value_ - start) / static_cast<double>(count)};
  }
  [[nodiscard]] double value() const { return value_; }

 private:
  double value_;
};

}  // namespace crossconv
