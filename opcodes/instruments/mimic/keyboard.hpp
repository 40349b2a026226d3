#pragma once

#include <array>
#include <optional>

#include "instruments/mimic/wheels.hpp"

namespace crossconv {

/// What one voice has been given to play.
struct Note {
  /// Of those that sound, the earlier is stolen first.
  enum class State { free, fading, released, pedalled, held };

  State state = State::free;
  int channel = 0, number = 0;
  /// From 0 to 1.
  double velocity = 0;
  double gain = 0;
  Count order = 0;
};

/// Shares the MIDI notes of every channel out among a fixed pool of voices.
class Keyboard {
 public:
  static constexpr Count kPolyphony = 16;
  /// A stolen note fades out in its own voice while the new one starts in a spare.
  static constexpr Count kVoices = 2 * kPolyphony;

  struct Controls {
    /// How much softer a gently struck key is, from 0 to 1.
    double sensitivity;
    double bendSemitones;
    bool pedalIsDown, letsGo, drops;
  };

  /// Gives the gain of the strongest note that starts in this period.
  double process(MidiMessages messages, const Controls& controls);

  [[nodiscard]] const Wheels& wheels() const { return wheels_; }
  [[nodiscard]] bool isSounding() const;

  /// One for each voice, which moves its note on from `released` to `fading` and `free`.
  std::array<Note, kVoices> notes{};

 private:
  void lift(const MidiMessage& key, Note::State state);
  void start(const MidiMessage& key, double gain);
  void end(const MidiMessage& key, Note::State state);
  /// Every note in the state `lowest` or a later one, up to `highest`, of one channel or all.
  void move(Note::State lowest, Note::State highest, Note::State state,
            std::optional<int> channel = {});

  /// Of one channel: how often each key has been struck and not yet lifted.
  using Strikes = std::array<std::uint8_t, 128>;
  Strikes& strikesOf(int channel) { return strikes_[channel & 15]; }

  std::array<Strikes, 16> strikes_{};
  Wheels wheels_;
  Count notesPlayed_ = 0;
  Edge pedalUp_;
};

}  // namespace crossconv
