#pragma once

#include <cmath>
#include <limits>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Turns samples that would stay in a filter or an average for good into 0, and remembers that.
class SampleGuard {
 public:
  double finite(double sample) { return upTo(std::numeric_limits<double>::max(), sample); }

  double operator()(double sample) { return upTo(kLargest, sample); }

  /// `to` may be `from`. Gives the sum of the squares of the copy.
  double copy(double* to, const double* from, Count count) {
    const double energy = dotProduct(from, from, count);
    if (energy <= kLargest * kLargest) {
      for (Count i = 0; i < count; ++i) to[i] = from[i];
      return energy;
    }
    for (Count i = 0; i < count; ++i) to[i] = (*this)(from[i]);
    return dotProduct(to, to, count);
  }

  /// The sum of the squares of the guarded samples.
  double energyOf(const double* samples, Count count) {
    double energy = dotProduct(samples, samples, count);
    if (energy <= kLargest * kLargest) return energy;
    energy = 0;
    for (Count i = 0; i < count; ++i) energy += std::pow((*this)(samples[i]), 2);
    return energy;
  }

  [[nodiscard]] bool sawNonFinite() const { return sawNonFinite_; }

 private:
  /// Far beyond any sound at any 0dbfs, and still safe to multiply as powers.
  static constexpr double kLargest = 1e18;

  double upTo(double largest, double sample) {
    if (std::abs(sample) <= largest) return sample;
    sawNonFinite_ = true;
    return 0;
  }

  bool sawNonFinite_ = false;
};

}  // namespace crossconv
