#pragma once

#include "instruments/shared/motion.hpp"

namespace crossconv {

/// The Replay button: plays a region of a sound as it is. A second press stops it.
class Replay {
 public:
  struct Stereo {
    const float *left, *right;
    Count frames;
  };
  struct Controls {
    bool isPressed, stops;
    double fromSeconds, toSeconds;
  };

  explicit Replay(const Clock& clock)
      : clock_(clock), fader_(clock, kFadeSeconds), ramper_(clock) {}

  void process(double* left, double* right, const Stereo& sound, const Controls& controls);

 private:
  static constexpr double kFadeSeconds = 0.005;

  Clock clock_;
  Fader fader_;
  Ramper ramper_;
  bool isOn_ = false;
  double gain_ = 0, lengthSamples_ = 0;
  Count first_ = 0, played_ = 0;
};

}  // namespace crossconv
