#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

constexpr Count kLanes = 16;
constexpr Count kLaneSamples = 64;

/// The network's signals, a row for each. Filters work on frames instead: one sample of each lane.
struct alignas(64) Lanes {
  float rows[kLanes][kLaneSamples];
};

/// A state-variable filter for each lane, with a gain of exactly 1 at 0 Hz. `high` is the input
/// less the low state.
struct alignas(64) LaneSection {
  float bandKept[kLanes], coupling[kLanes], highToLow[kLanes];
  float bandMix[kLanes], highMix[kLanes];
  float bandState[kLanes], lowState[kLanes];
};

struct LaneKernels {
  /// Passes each lane through its sections, two at a time, and a gain that moves evenly to its
  /// target.
  void (*equalise)(Lanes& lanes, LaneSection* sections, Count pairCount, float* gains,
                   const float* targets, Count count);
  /// Spreads every lane over all, and keeps the energy: a Hadamard matrix.
  void (*scatter)(Lanes& lanes, Count count);
};

const LaneKernels& laneKernels();

}  // namespace crossconv
