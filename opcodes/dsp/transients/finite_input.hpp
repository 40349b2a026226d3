#pragma once

#include <cmath>

namespace crossconv {

/// Reads input one sample at a time, and remembers whether any of it was not finite.
class FiniteInput {
 public:
  double read(double sample) {
    if (std::isfinite(sample)) return sample;
    sawNonFinite_ = true;
    return 0;
  }
  [[nodiscard]] bool sawNonFinite() const { return sawNonFinite_; }

 private:
  bool sawNonFinite_ = false;
};

}  // namespace crossconv
