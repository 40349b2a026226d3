#include "instruments/mimic/replay.hpp"

namespace crossconv {

void Replay::process(double* left, double* right, const Stereo& sound, const Controls& controls) {
  if (controls.isPressed) isOn_ = !isOn_;
  // During the fade of a stop, a press goes on from there: a jump would click.
  if (controls.isPressed && gain_ == 0) {
    played_ = 0;
    first_ = std::lrint(controls.fromSeconds * clock_.sampleRate);
    lengthSamples_ = (controls.toSeconds - controls.fromSeconds) * clock_.sampleRate;
  }
  if (controls.stops || static_cast<double>(played_) >= lengthSamples_) isOn_ = false;
  gain_ = fader_.next(isOn_);
  const Ramp ramp = ramper_.to(gain_);

  std::fill_n(left, clock_.periodSamples, 0.0);
  std::fill_n(right, clock_.periodSamples, 0.0);
  if (ramp.staysAt(0)) return;
  const EdgeFades edges(lengthSamples_, 0, kFadeSeconds * clock_.sampleRate);
  const Count at = first_ + played_;
  for (Count i = 0; i < std::min(clock_.periodSamples, sound.frames - at); ++i) {
    const double gain = ramp[i] * edges(played_ + i);
    left[i] = gain * sound.left[at + i];
    right[i] = gain * sound.right[at + i];
  }
  if (gain_ > 0) played_ += clock_.periodSamples;
}

}  // namespace crossconv
