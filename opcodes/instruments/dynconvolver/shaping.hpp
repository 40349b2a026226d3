#pragma once

#include "instruments/dynconvolver/input_shaper.hpp"
#include "instruments/shared/controls.hpp"

namespace crossconv {

/// The knobs that say what one input keeps of itself.
class Shaping {
 public:
  Shaping(Desk& desk, int number)
      : decay_(desk, "decay_#_seconds", number),
        transient_(desk, "transient_#", number),
        sustain_(desk, "sustain_#", number),
        highpass_(desk, "highpass_#_hz", number),
        lowpass_(desk, "lowpass_#_hz", number),
        shapers_{&desk.make<InputShaper>(), &desk.make<InputShaper>()} {}

  [[nodiscard]] bool usesAttacks() const { return transient_() != 1 || sustain_() != 1; }

  void shape(Signal& sound, bool attacks) {
    eachChannel(sound, sound, [&](double* to, const double* from, int channel) {
      shapers_[channel]->process(
          to, from, {attacks, decay_(), transient_(), sustain_(), highpass_(), lowpass_()});
    });
  }

 private:
  Knob decay_, transient_, sustain_, highpass_, lowpass_;
  InputShaper* shapers_[2];
};

}  // namespace crossconv
