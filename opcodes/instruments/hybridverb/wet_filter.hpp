#pragma once

#include "dsp/core/two_pole.hpp"
#include "instruments/shared/controls.hpp"

namespace crossconv {

/// A filter of 12 dB an octave. At one end of its knob it is out of the path.
class WetFilter {
 public:
  enum class Passes { high, low };

  WetFilter(Desk& desk, const char* name, Passes passes)
      : hz_(desk, name),
        passes_(passes),
        offHz_(hz_.inRange(passes == Passes::high ? 0 : HUGE_VAL)),
        sampleRate_(desk.clock.sampleRate),
        octaves_(desk.clock),
        share_(desk.clock) {}

  void process(ChannelPair& sound) {
    const Ramp share = share_.next(hz_() != offHz_ ? 1 : 0);
    if (share.staysAt(0)) {
      filter_ = {};
      tunedOctaves_ = NAN;
      return;
    }
    // It glides in octaves, so that a jump across the whole range sweeps evenly.
    const double octaves = octaves_.next(std::log2(hz_() / sampleRate_));
    if (std::exchange(tunedOctaves_, octaves) != octaves) filter_.tune(std::exp2(octaves));
    for (Count i = 0; i < kStepSamples; ++i) {
      const Pair in{sound[0][i], sound[1][i]};
      const auto parts = filter_.next(in);
      const Pair out = in + share[i] * ((passes_ == Passes::high ? parts.high : parts.low) - in);
      sound[0][i] = out[0];
      sound[1][i] = out[1];
    }
  }

 private:
  Knob hz_;
  Passes passes_;
  double offHz_, sampleRate_;
  Glide octaves_;
  SmoothGain share_;
  TwoPole<Pair, double> filter_;
  double tunedOctaves_ = NAN;
};

}  // namespace crossconv
