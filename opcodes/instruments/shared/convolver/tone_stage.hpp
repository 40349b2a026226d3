#pragma once

#include <array>

#include "dsp/core/two_pole.hpp"
#include "instruments/shared/convolver/treble_shelf.hpp"

namespace crossconv {

/// The treble shelf, the two filters and the frequency shift that follow a convolver.
class ToneStage {
 public:
  using Settings = Clock;

  struct Controls {
    double trebleGain, highpassHz, lowpassHz, shiftHz;
  };

  ToneStage(const Clock& clock, Arena& arena);
  void reset() {}

  void process(SoundOut out, SoundIn in, const Controls& controls);

 private:
  static constexpr int kAllPasses = 6;

  /// Its cutoff glides in octaves, so that a jump across the whole range sweeps evenly.
  struct SweptFilter {
    explicit SweptFilter(const Clock& clock) : logarithm(clock), ramper(clock) {}
    Ramp sweep(double hz, double sampleRate);

    Glide logarithm;
    Ramper ramper;
    TwoPole<double> filters[2];  ///< for mid and side
    double goalHz = 0, logGoal = 0, logNow = 0, now = 0;
  };

  void filter(double* samples, int channel, Ramp highpassCutoff, Ramp lowpassCutoff);
  void shift(double* samples, int channel, double hz);

  Clock clock_;
  TrebleShelf shelf_;
  SweptFilter highpass_, lowpass_;
  /// Two chains side by side, whose outputs are a quarter turn apart.
  std::array<Pair, kAllPasses> coefficients_{};
  std::array<Pair, kAllPasses + 1> before_[2]{};
  double turns_ = 0;
  Hold rings_;
};

}  // namespace crossconv
