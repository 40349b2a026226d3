#pragma once

#include "instruments/mimic/timbre.hpp"
#include "instruments/mimic/voices.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// The groups Keys, Envelope, Vibrato and Tremolo: plays MIDI notes.
class Keys {
 public:
  explicit Keys(Desk& desk) : desk_(desk) {}

  Struck play(const Timbre& timbre);

  [[nodiscard]] bool isSounding() const { return keyboard_.isSounding(); }
  [[nodiscard]] double ringSeconds() const { return release_() + 0.05; }

 private:
  Voice::Controls voiceControls(const Timbre& timbre);
  void describePitch(double hz, bool isBorrowed);

  Desk& desk_;
  Pedal pedal_{desk_, "pedal_1_cc"};
  Knob mode_{desk_, "key_mode"}, root_{desk_, "root_note"}, tune_{desk_, "tune"};
  Knob bend_{desk_, "bend_semitones"}, chordNotes_{desk_, "headroom_notes"};
  Knob velocity_{desk_, "velocity"}, brightness_{desk_, "velocity_brightness"};
  Knob attack_{desk_, "attack_seconds"}, decay_{desk_, "decay_seconds"};
  Knob sustain_{desk_, "sustain"}, release_{desk_, "release_seconds"};
  Knob vibrato_{desk_, "vibrato_cents"}, vibratoRate_{desk_, "vibrato_hz"};
  Knob tremolo_{desk_, "tremolo"}, tremoloRate_{desk_, "tremolo_hz"};
  Glide brightnessGlide_{desk_.clock}, crowdGlide_{desk_.clock};
  Keyboard keyboard_;
  Voices& voices_ = desk_.make<Voices>();
  Caption caption_{desk_, "pitch_caption"};
  RedrawClock redraw_{desk_.clock};
  std::pair<double, bool> shown_{-1, false};
};

}  // namespace crossconv
