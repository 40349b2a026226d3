#include "instruments/mimic/play_once.hpp"

namespace crossconv {

bool PlayOnce::process(double* left, double* right, const Controls& controls) {
  const double seconds = controls.partials != nullptr ? controls.partials->seconds() : 0;
  const double position = controls.isPressed ? 0 : positionSeconds();
  const bool starts = controls.isPressed && !isOn_;
  isOn_ = isOn_ != controls.isPressed && !controls.stops && position < seconds;
  if (isOn_) {
    endSample_ = elapsedSamples_ + (seconds - position) * clock_.sampleRate / controls.speed;
  } else if (position > 0 && position < seconds) {
    endSample_ = elapsedSamples_;
  }
  elapsedSamples_ += static_cast<double>(clock_.periodSamples);

  player_.process(
      left, right,
      {controls.partials, isOn_ ? 0 : kParkedSeconds, isOn_ ? controls.speed : 0,
       std::exp2(controls.semitones / 12), controls.waveform, controls.colour, HUGE_VAL, true},
      clock_.periodSamples);
  return starts && seconds > 0;
}

}  // namespace crossconv
