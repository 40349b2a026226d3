#include "dsp/level/correlate.hpp"

#include "dsp/simd/instruction_set.hpp"

namespace crossconv {

CROSSCONV_DECLARE_SIMD(Correlate, kCorrelate)

Correlate correlateKernel() { return CROSSCONV_SELECT_SIMD(kCorrelate); }

}  // namespace crossconv
