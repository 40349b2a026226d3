#pragma once

// Stereo. The stages around a convolver work on mid and side, and make each choice once for both.
// The convolver works on left and right: the one that plays the mid in mono takes the left, and a
// second one runs for the right.

#include "dsp/core/mid_side.hpp"
#include "dsp/parts/motion.hpp"

namespace crossconv {

/// How much of a side reaches the convolvers. Each channel then has the other 34 dB down, so that
/// a player on the far left and one on the far right still meet.
constexpr double kSideKept = 0.96;

/// The state of the switch in one period. All zeros is mono.
struct Stereo {
  /// Whether sides and right channels exist.
  bool runs = false;
  bool isOn = false;
  /// The first period in which it runs again.
  bool wakes = false;
  /// It is no longer heard, and runs on until the filters and the right convolver are empty.
  bool drains = false, startsDraining = false;
  /// How much of it is heard.
  Ramp share;

  /// `right` is left alone in mono. The outputs may be the inputs.
  void split(double* left, double* right, SoundIn in, Count count) const;
  void join(SoundOut out, const double* left, const double* right, Count count) const;
};

class StereoSwitch {
 public:
  explicit StereoSwitch(const Clock& clock);

  Stereo next(bool isOn);

 private:
  double step_;
  Ramper ramper_;
  Hold draining_;
  double share_ = 0;
  bool hasStarted_ = false;
  Stereo last_;
};

/// A signal whose power is the mean of both channels', for a forecast of the level.
void powerSignal(double* out, SoundIn in, Count count);

/// The larger peak of the two channels.
double peakOf(SoundIn sound, Count count);

/// A recording of a sound. Its side is silent where the sound had none.
void storeSamples(MidSide<float> to, SoundIn from, Count count);

}  // namespace crossconv
