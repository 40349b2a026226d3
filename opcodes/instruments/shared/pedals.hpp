#pragma once

#include "instruments/shared/motion.hpp"

namespace crossconv {

struct MidiMessage {
  static constexpr int kControlChange = 176;
  static constexpr int kAllSoundOff = 120, kResetControllers = 121, kAllNotesOff = 123;

  int status;  ///< without the channel
  int channel;
  int number;
  int value;

  [[nodiscard]] bool isController(int controller) const {
    return status == kControlChange && number == controller;
  }
};

/// The messages of one period.
struct MidiMessages {
  const MidiMessage* first;
  Count count;

  [[nodiscard]] const MidiMessage* begin() const { return first; }
  [[nodiscard]] const MidiMessage* end() const { return first + count; }
};

/// A MIDI controller as a foot switch, on any channel. Reset All Controllers lifts it, if it comes
/// on the channel that pressed it.
class FootSwitch {
 public:
  /// Whether it is down. A tap that begins and ends within one period still counts.
  bool next(int controller, MidiMessages messages) {
    // The old number's release would never be seen.
    if (std::exchange(controller_, controller) != controller) isDown_ = false;
    bool wasTapped = false;
    for (const MidiMessage& message : messages) {
      if (message.isController(controller)) {
        isDown_ = message.value >= 64;
        channel_ = message.channel;
        wasTapped |= isDown_;
      } else if (message.isController(MidiMessage::kResetControllers)) {
        isDown_ &= message.channel != channel_;
      }
    }
    return isDown_ || wasTapped;
  }

 private:
  int controller_ = -1, channel_ = 0;
  bool isDown_ = false;
};

/// Panic first fades the output, and then has all that rings dropped, so that the drop is unheard.
class Panic {
 public:
  struct State {
    double gain;
    bool drops;
  };

  // The briefest press lasts until the filters have rung out.
  explicit Panic(const Clock& clock)
      : held_(clock, 0.1),
        fade_(clock, kFadeSeconds),
        afterFade_(clock, kFadeSeconds + clock.periodSeconds()) {}

  State next(bool isDown) {
    const bool mutes = held_.next(isDown);
    return {1 - fade_.next(mutes), afterFade_.next(mutes) == 1};
  }

 private:
  static constexpr double kFadeSeconds = 0.005;

  Hold held_;
  Fader fade_, afterFade_;
};

}  // namespace crossconv
