#pragma once

#include "dsp/core/numbers.hpp"
#include "dsp/transients/band_kernels.hpp"

namespace crossconv {

/// The level in each of 32 bands from 45 Hz to 16 kHz, spaced much as in the ear. The filters are
/// complex, so that the level of a low tone does not ripple with its waveform.
class BandLevels {
 public:
  explicit BandLevels(double sampleRate);
  void reset();

  void add(const float* samples, Count count);
  /// Costs nothing once the filters have rung out.
  void addSilence(Count count);
  /// The RMS level in dB over the last 2 ms or so. Call it about once a millisecond.
  const BandValues& takeDb();

 private:
  const BandKernels* kernels_ = &bandKernels();
  double sampleRate_;
  BandFilters filters_{};
  BandValues levelsDb_{};
  Count samples_ = 0;
  /// The smoothing's weight, and the number of samples that it was worked out for.
  float weight_ = 0;
  Count weightSamples_ = 0;
  bool hadSound_ = false;
  bool isAtRest_ = false;
};

}  // namespace crossconv
