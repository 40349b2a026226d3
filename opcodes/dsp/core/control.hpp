#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A control for one call: a value for each sample, or one value for them all.
struct Control {
  const double* values;
  bool perSample;

  double operator[](Count sample) const { return values[perSample ? sample : 0]; }

  [[nodiscard]] Control from(Count sample) const {
    return {perSample ? values + sample : values, perSample};
  }

  /// The first sample in [begin, end) at which the control is not zero, or `end`.
  [[nodiscard]] Count firstNonZero(Count begin, Count end) const {
    if (!perSample) return values[0] != 0 ? begin : end;
    while (begin < end && values[begin] == 0) ++begin;
    return begin;
  }
};

/// A value that a performer sets: out of range it is clamped, so that the sound goes on.
inline double within(double value, double lowest, double highest, double ifNotANumber) {
  return std::isnan(value) ? ifNotANumber : std::clamp(value, lowest, highest);
}

/// A length that a performer sets: anything outside 1..longest, 0 included, means `longest`.
inline Count lengthOrLongest(double requested, Count longest) {
  const bool inRange = requested >= 1 && requested <= static_cast<double>(longest);
  return inRange ? static_cast<Count>(requested) : longest;
}

}  // namespace crossconv
