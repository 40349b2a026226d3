#pragma once

#include "dsp/stage/own_sound.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// Says what has been learnt of each microphone, and warns of howling.
class SoundCheck {
 public:
  explicit SoundCheck(Desk& desk);

  /// Once a step. Null while the stage is off.
  void show(const OwnSound* sound);

 private:
  /// In whole dB, or kUnknown.
  struct Findings {
    int noise, hum, spill, loudspeakers;
  };

  void describe(int index, const OwnSound& sound);

  Caption inputs_[2], howl_;
  Count stepsPerLook_, steps_ = 0;
  std::optional<Findings> shown_[2];
  bool isOff_ = false, warns_ = false;
};

}  // namespace crossconv
