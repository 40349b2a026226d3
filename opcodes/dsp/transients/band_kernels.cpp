#include "dsp/transients/band_kernels.hpp"

#include "dsp/simd/instruction_set.hpp"

namespace crossconv {

CROSSCONV_DECLARE_SIMD(BandKernels, kBandKernels)

const BandKernels& bandKernels() { return CROSSCONV_SELECT_SIMD(kBandKernels); }

}  // namespace crossconv
