#pragma once

#include <cmath>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A value that moves evenly through one block.
struct Ramp {
  double start = 0;
  double step = 0;

  double operator[](Count sample) const { return start + step * static_cast<int>(sample + 1); }
};

/// Follows a control without steps, and arrives exactly, so that work on changes can stop.
class Glide {
 public:
  explicit Glide(double value = 0) : value_(value) {}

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
