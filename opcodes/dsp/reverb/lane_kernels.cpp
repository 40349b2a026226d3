#include "dsp/reverb/lane_kernels.hpp"

#include "dsp/simd/instruction_set.hpp"

namespace crossconv {

CROSSCONV_DECLARE_SIMD(LaneKernels, kLaneKernels)

const LaneKernels& laneKernels() {
  static const LaneKernels& chosen = CROSSCONV_SELECT_SIMD(kLaneKernels);
  return chosen;
}

}  // namespace crossconv
