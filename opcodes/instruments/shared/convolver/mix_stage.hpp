#pragma once

#include "dsp/core/mid_side.hpp"
#include "dsp/core/two_pole.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// The wet level, the width, and the blips of the transient monitors.
class MixStage {
 public:
  using Settings = Clock;

  struct Controls {
    double wet, width;
    bool blips[2];
  };

  MixStage(const Clock& clock, Arena& arena);
  void reset() {
    for (Delay& delay : copyDelays_) delay.reset();
  }

  void process(double* left, double* right, SoundIn wet, const Controls& controls);

 private:
  struct Blip {
    explicit Blip(const Clock& clock) : envelope(clock, 0.01), ramper(clock) {}

    FallingPeak envelope;
    Ramper ramper;
  };

  void widen(double* left, double* right, SoundIn wet, Ramp wetGain, Ramp width);

  Clock clock_;
  SmoothGain wet_, width_;
  TwoPole<double> copyFilters_[2];  ///< for mid and side
  Delay copyDelays_[2];
  Hold rings_;
  Blip blips_[2];
  Count time_ = 0;
};

}  // namespace crossconv
