#pragma once

#include "dsp/simd/kernels.hpp"

namespace crossconv {

/// Converts input to float, and remembers whether any of it was not finite.
class InputGuard {
 public:
  void import(float* out, const double* in, Count count) {
    sawNonFinite_ |= kernels().importSamples(out, in, count);
  }
  [[nodiscard]] bool sawNonFinite() const { return sawNonFinite_; }

 private:
  bool sawNonFinite_ = false;
};

}  // namespace crossconv
