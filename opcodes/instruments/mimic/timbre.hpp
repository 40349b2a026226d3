#pragma once

#include "dsp/partials/partial_player.hpp"
#include "instruments/shared/controls.hpp"

namespace crossconv {

/// What Play and the keys share in one step.
struct Timbre {
  /// Null until a source has been analysed.
  const Partials* partials;
  double seconds, snapshotSeconds;
  double speed, semitones;
  Waveform waveform;
  Colour colour;
};

/// A step of sound, and the gain of what starts in it, or 0.
struct Struck {
  ChannelPair sound;
  double strike;
};

class SoundKnobs {
 public:
  explicit SoundKnobs(Desk& desk) : desk_(desk) {}

  Timbre next(const Partials* partials) {
    const double seconds = partials != nullptr ? partials->seconds() : 0;
    return {partials,
            seconds,
            seconds * seek_(),
            1 / stretch_(),
            transpose_(),
            wave_.entry<Waveform>(),
            {formantsGlide_.next(formants_()), 0, residualGlide_.next(residual_.gain())}};
  }

 private:
  Desk& desk_;
  Knob seek_{desk_, "seek"}, stretch_{desk_, "stretch"}, transpose_{desk_, "transpose"};
  Knob wave_{desk_, "waveform"}, formants_{desk_, "keep_formants"}, residual_{desk_, "residual_db"};
  Glide formantsGlide_{desk_.clock}, residualGlide_{desk_.clock};
};

}  // namespace crossconv
