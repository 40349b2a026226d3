#pragma once

#include "dsp/core/mid_side.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Lifts what lies above 3 kHz.
class TrebleShelf {
 public:
  explicit TrebleShelf(const Clock& clock) : count_(clock.periodSamples), boost_(clock) {
    const double bend = 2 - std::cos(2 * kPi * kShelfHz / clock.sampleRate);
    bassKept_ = bend - std::sqrt(bend * bend - 1);
  }

  void process(SoundOut out, SoundIn in, double gain) {
    const Ramp boost = boost_.next(gain - 1);
    eachChannel(out, in, [&](double* to, const double* from, int channel) {
      if (boost.staysAt(0)) {
        if (to != from) std::copy_n(from, count_, to);
        return;
      }
      double& bass = bass_[channel];
      for (Count i = 0; i < count_; ++i) {
        const double sample = tame(from[i]);
        bass = bassKept_ * bass + (1 - bassKept_) * sample;
        to[i] = sample + (sample - bass) * boost[i];
      }
    });
  }

 private:
  static constexpr double kShelfHz = 3000;

  Count count_;
  SmoothGain boost_;
  double bassKept_;
  double bass_[2]{};
};

}  // namespace crossconv
