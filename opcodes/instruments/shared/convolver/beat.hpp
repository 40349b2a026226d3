#pragma once

#include "instruments/shared/controls.hpp"
#include "instruments/shared/convolver/beat_clock.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

struct Beat {
  bool strikes;
  /// Of a beat, or of two thirds of one in triplets.
  double seconds;
  /// In beats.
  double position;
};

/// The window's Triggers group.
class Metronome {
 public:
  explicit Metronome(Desk& desk) : desk_(desk) {}

  Beat next() {
    const Transport& host = desk_.now.transport;
    const bool hasHost = follows_.isOn() && host.bpm > 1;
    const double seconds = 60 / (hasHost ? host.bpm : ownTempo_());
    const double unit = triplets_.isOn() ? 2.0 / 3 : 1;
    const bool strikes =
        clock_.next({seconds, beats_() * unit, hasHost && host.isPlaying, host.position});
    lamp_.show(strikes);
    return {strikes, seconds * unit, clock_.position()};
  }

 private:
  Desk& desk_;
  Knob follows_{desk_, "host_sync"}, triplets_{desk_, "triplets"};
  Knob ownTempo_{desk_, "tempo_bpm"}, beats_{desk_, "beats"};
  Lamp lamp_{desk_, "beat_light"};
  BeatClock clock_{desk_.clock};
};

}  // namespace crossconv
