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

}  // namespace crossconv
