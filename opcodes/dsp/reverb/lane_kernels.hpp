#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

constexpr Count kLanes = 16;
constexpr Count kLaneSamples = 64;
constexpr Count kMostShelves = 8;

/// Where each of the network's signals lies. Kernels work in whole vectors, so they may read and
/// write all kLaneSamples of a row, whatever the count.
struct Rows {
  float* of[kLanes];
};

/// A state-variable filter for each lane, with a gain of exactly 1 at 0 Hz. `high` is the input
/// less the low state. It takes four products a sample, the fewest for two poles and two zeros.
struct alignas(64) LaneSection {
  float bandKept[kLanes], bandToLow[kLanes], bandMix[kLanes], highMix[kLanes];
  float bandState[kLanes], lowState[kLanes];
};

/// A fourth-order step from one octave's gain to the next one's.
struct LaneShelf {
  LaneSection sections[2];
  /// The eighth root of the step, before any loss.
  float shift[kLanes];
  float edgeTuning;
};

/// Each lane loses `dbPerSample` of each octave for its `samples`, but at most `mostDb`. `share`
/// of that applies.
struct LaneLosses {
  const float* dbPerSample;
  const float* samples;
  float mostDb, share;
};

struct LaneKernels {
  /// Sets the shelves, and gives what the losses leave of the lowest octave's `levels`.
  void (*tune)(LaneShelf* shelves, Count shelfCount, float* gains, const float* levels,
               const LaneLosses& losses);
  /// Passes each lane through its shelves, and a gain that moves evenly to its target.
  void (*equalise)(const Rows& out, const Rows& in, LaneShelf* shelves, Count shelfCount,
                   float* gains, const float* targets, Count count);
  /// Spreads every lane over all, and keeps the energy: a Hadamard matrix.
  void (*scatter)(const Rows& out, const Rows& in, Count count);
  /// Scatters the sum of `a` and `b`. `mix`, a row, gets an even share of every lane of the result.
  void (*scatterSum)(const Rows& out, float* mix, const Rows& a, const Rows& b, Count count);
};

const LaneKernels& laneKernels();

}  // namespace crossconv
