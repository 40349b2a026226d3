#pragma once

#include <cmath>
#include <limits>

namespace crossconv {

/// Turns samples that would stay in a filter or an average for good into 0, and remembers that.
class SampleGuard {
 public:
  double finite(double sample) { return upTo(std::numeric_limits<double>::max(), sample); }

  /// The limit is far beyond any sound at any 0dbfs, and still safe to multiply as powers.
  double operator()(double sample) { return upTo(1e18, sample); }

  [[nodiscard]] bool sawNonFinite() const { return sawNonFinite_; }

 private:
  double upTo(double largest, double sample) {
    if (std::abs(sample) <= largest) return sample;
    sawNonFinite_ = true;
    return 0;
  }

  bool sawNonFinite_ = false;
};

}  // namespace crossconv
