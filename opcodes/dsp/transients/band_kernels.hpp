#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

constexpr int kTransientBands = 32;

/// A plain array, as the kernels may call no inline function of the standard library.
struct BandValues {
  float at[kTransientBands];
};

/// For each band, equal complex one-pole filters in series. Within a run of samples, the state is
/// kept divided by the powers of the pole p, which turns each filter into a plain running sum.
struct BandFilters {
  static constexpr int kPoles = 3;
  static constexpr int kRunSamples = 16;

  struct Complex {
    BandValues real, imaginary;
  };

  struct State {
    Complex stages[kPoles];
    /// The sum of the squared outputs since the last measurement.
    BandValues energy;
    BandValues power;
  };

  /// For the nth sample of a run, counted from 1.
  struct Step {
    Complex into;      ///< the gain of the series, times p^-n
    BandValues decay;  ///< |p|^2n
    Complex back;      ///< p^n
  };

  Step steps[kRunSamples];
  State state;
};

/// Each band's recent peak.
struct BandEnvelopes {
  BandValues levelsDb;
  /// For how many release times each has been falling.
  BandValues fallingFor;
};

struct BandKernels {
  void (*filter)(BandFilters& filters, const float* in, Count count);
  /// Moves each power by `weight` towards `scale` times its energy. Returns the largest.
  float (*measure)(BandValues& levelsDb, BandFilters::State& state, float scale, float weight);
  /// Advances the envelopes by `step` release times. Returns the highest.
  float (*follow)(BandEnvelopes& envelopes, const BandValues& levelsDb, float step);
  /// The mean of how far the levels exceed `beforeDb`, or else `floorDb`, by more than `marginDb`.
  float (*meanRiseDb)(const BandValues& levelsDb, const BandValues& beforeDb, float floorDb,
                      float marginDb);
};

/// The version for the instruction set in use.
const BandKernels& bandKernels();

}  // namespace crossconv
