#pragma once

#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Follows a knob once it has come to rest, so that a drag does not start new work at every step.
class Settled {
 public:
  explicit Settled(const Clock& clock) : moves_(clock, 0.1) {}

  double next(double value) {
    const double last = std::exchange(last_, value);
    if (!moves_.next(!std::isnan(last) && last != value)) value_ = value;
    return value_;
  }
  /// The next value is no move.
  void forget() { last_ = NAN; }

 private:
  Hold moves_;
  double last_ = NAN;
  double value_ = 0;
};

}  // namespace crossconv
