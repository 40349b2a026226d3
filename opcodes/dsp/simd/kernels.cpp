#include "dsp/simd/kernels.hpp"

#include "dsp/simd/instruction_set.hpp"

namespace crossconv {

CROSSCONV_DECLARE_SIMD(Kernels, kKernels)

const Kernels& kernels() {
  static const Kernels& chosen = CROSSCONV_SELECT_SIMD(kKernels);
  return chosen;
}

}  // namespace crossconv
