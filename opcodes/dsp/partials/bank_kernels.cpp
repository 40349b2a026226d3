#include "dsp/partials/bank_kernels.hpp"

#include "dsp/simd/instruction_set.hpp"

namespace crossconv {

CROSSCONV_DECLARE_SIMD(BankKernels, kBankKernels)

const BankKernels& bankKernels() {
  static const BankKernels& chosen = CROSSCONV_SELECT_SIMD(kBankKernels);
  return chosen;
}

}  // namespace crossconv
