#pragma once

#include <functional>
#include <limits>

#include "support/signals.hpp"

namespace crossconv::test {

constexpr double kMostErrorDb = -110;

/// The convolution of two segments, heard from `time` and cut off at `until`.
struct Term {
  Signal a;
  Signal b;
  Count time = 0;
  Count until = std::numeric_limits<Count>::max();
};

/// One sample of the terms' sum, by direct convolution in double.
double sumAt(const std::vector<Term>& terms, Count time);

/// The right output at some or all of its samples.
class Expectation {
 public:
  /// Takes one sample from each of `probeCount` equal stretches, or all if there are no more.
  Expectation(const std::function<double(Count)>& expectedAt, Count frames, Count probeCount);
  explicit Expectation(const Signal& expected);

  /// The error's energy over the right output's. Infinite if any sample at all is not finite.
  [[nodiscard]] double errorDb(const Signal& output) const;

 private:
  std::vector<Count> times_;
  Signal values_;
};

}  // namespace crossconv::test
