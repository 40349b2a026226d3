#pragma once

#include "instruments/mimic/keyboard.hpp"
#include "instruments/mimic/play_once.hpp"

namespace crossconv {

/// A note's level, once a period. It also ends the note when that has died away.
class NoteEnvelope {
 public:
  /// The decay and the release are the times of a fall by 60 dB.
  struct Shape {
    double attackSeconds, decaySeconds, sustain, releaseSeconds;
  };
  /// A shape in periods, worked out once for all voices.
  struct Steps {
    Steps(const Clock& clock, const Shape& shape);

    double attack, decay, sustain, release;
    Count fadePeriods;
  };

  double next(Note::State& state, const Steps& steps);

 private:
  double level_ = 0;
  bool isRising_ = true;
  Count fadedPeriods_ = 0;
};

/// The sound of one note.
class Voice {
 public:
  /// What all voices share in a period.
  struct Controls {
    /// Null is silence.
    const Partials* partials;
    double seekSeconds, speed;
    /// Of MIDI note 0.
    double semitones;
    Waveform waveform;
    /// That of the softest note. The hardest is not darkened.
    Colour colour{};
    /// The peak that a note may reach.
    double ceiling = HUGE_VAL;
  };

  Voice(const Clock& clock, Arena& arena);

  void addTo(double* left, double* right, Note& note, double bendSemitones,
             const Controls& controls, const NoteEnvelope::Steps& steps);

 private:
  Clock clock_;
  Glide bend_;
  PartialPlayer player_;
  NoteEnvelope envelope_;
  Ramper ramper_;
  double *left_, *right_;
};

/// Plays a keyboard's notes, with vibrato and tremolo. A free voice does no work.
class Voices {
 public:
  using Settings = Clock;

  struct Controls {
    Voice::Controls voice;
    NoteEnvelope::Shape envelope;
    double vibratoCents, vibratoHz, tremolo, tremoloHz;
  };

  Voices(const Clock& clock, Arena& arena)
      : Voices(clock, arena, std::make_index_sequence<Keyboard::kVoices>()) {}
  void reset() {}

  void process(double* left, double* right, Keyboard& keyboard, const Controls& controls);

 private:
  template <std::size_t... Index>
  Voices(const Clock& clock, Arena& arena, std::index_sequence<Index...> /*each*/)
      : clock_(clock),
        voices_{(static_cast<void>(Index), Voice(clock, arena))...},
        vibrato_(clock),
        tremolo_(clock) {}

  /// Gives the phase, in cycles, and moves it on by a period.
  double advance(double& phase, double hz) const;

  Clock clock_;
  std::array<Voice, Keyboard::kVoices> voices_;
  Glide vibrato_;
  SmoothGain tremolo_;
  double vibratoPhase_ = 0, tremoloPhase_ = 0;
  bool hasStarted_ = false;
};

}  // namespace crossconv
