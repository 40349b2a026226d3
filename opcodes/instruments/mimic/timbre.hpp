#pragma once

#include "background/partials/held_moment.hpp"
#include "dsp/partials/moment.hpp"
#include "dsp/partials/partial_player.hpp"
#include "instruments/mimic/seek.hpp"

namespace crossconv {

/// What Play and the keys share in one step.
struct Timbre {
  /// Null until a source has been analysed.
  const Partials* partials;
  double seconds;
  HeldMoment snapshot;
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

  Timbre next(const Partials* partials, HeldMoment found) {
    const double seconds = partials != nullptr ? partials->seconds() : 0;
    const std::optional<double> share = seek_.next();
    return {partials,
            seconds,
            share ? HeldMoment{seconds * *share, pitchAt(partials, seconds * *share)} : found,
            1 / stretch_(),
            transpose_(),
            wave_.entry<Waveform>(),
            {formantsGlide_.next(formants_()), 0, residualGlide_.next(residual_.gain())}};
  }

 private:
  Desk& desk_;
  Seek seek_{desk_};
  Knob stretch_{desk_, "stretch"}, transpose_{desk_, "transpose"};
  Knob wave_{desk_, "waveform"}, formants_{desk_, "keep_formants"}, residual_{desk_, "residual_db"};
  Glide formantsGlide_{desk_.clock}, residualGlide_{desk_.clock};
};

}  // namespace crossconv
