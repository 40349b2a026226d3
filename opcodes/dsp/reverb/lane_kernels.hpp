#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The network's signals lie side by side: a frame holds one sample of each lane.
constexpr Count kLanes = 16;

/// A state-variable filter for each lane, whose three outputs are mixed.
struct LaneSection {
  float tuning[kLanes], damping[kLanes];
  float inputMix[kLanes], bandMix[kLanes], lowMix[kLanes];
  float bandState[kLanes], lowState[kLanes];
};

struct LaneKernels {
  /// Passes the frames through two sections, one after the other.
  void (*filter)(float* frames, LaneSection* sections, Count count);
  /// Multiplies by gains that move evenly to their targets.
  void (*scale)(float* frames, float* gains, const float* targets, Count count);
  /// Spreads every lane over all, and keeps the energy: a Hadamard matrix.
  void (*scatter)(float* frames, Count count);
};

const LaneKernels& laneKernels();

}  // namespace crossconv
