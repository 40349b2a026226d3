#pragma once

#include "dsp/core/mid_side.hpp"
#include "dsp/core/two_pole.hpp"
#include "dsp/level/peak_limiter.hpp"
#include "dsp/parts/motion.hpp"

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

/// The last stage of every instrument: output gain, limiter and Panic's fade.
class MasterStage {
 public:
  struct Settings {
    Clock clock;
    double ceiling;
  };

  MasterStage(const Settings& settings, Arena& arena)
      : count_(settings.clock.periodSamples),
        gain_(settings.clock),
        limiter_({settings.clock.sampleRate, settings.ceiling}, arena),
        fade_(settings.clock) {}
  void reset() {}

  void process(double* outLeft, double* outRight, const double* left, const double* right,
               double gain, double panicGain);

 private:
  Count count_;
  SmoothGain gain_;
  PeakLimiter limiter_;
  Ramper fade_;
  bool hasStarted_ = false;
};

}  // namespace crossconv
