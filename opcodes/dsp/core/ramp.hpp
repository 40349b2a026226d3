#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A value that moves evenly through one block, and arrives on its last sample.
struct Ramp {
  double start = 0;
  double step = 0;

  double operator[](Count sample) const { return start + step * static_cast<int>(sample + 1); }
  [[nodiscard]] bool staysAt(double value) const { return step == 0 && start == value; }
};

/// Calls `work(gains...)` with each ramp, or if none moves, with constants that are cheaper to
/// read.
template <class Work, class... Ramps>
void withRamps(Work work, Ramps... ramps) {
  struct Constant {
    double value;
    double operator[](Count /*sample*/) const { return value; }
  };
  ((ramps.step == 0) && ...) ? work(Constant{ramps.start}...) : work(ramps...);
}

}  // namespace crossconv
