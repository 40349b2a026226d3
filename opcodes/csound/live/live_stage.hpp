#pragma once

#include <limits>

#include "csound/live/mailbox.hpp"
#include "csound/live/timekeepers.hpp"

namespace crossconv {

/// Performs the orchestra of `crossconv live` and `crossconv replay`, a step at a time. All that
/// reaches the instruments passes through it and is noted, so that the steps can be played again.
/// python/crossconv/live/stage.py and stage.orc are the other parts.
///
/// Real-time contract: after the first step, which runs the init passes, `step` and `hear` neither
/// allocate nor wait. Only a replay waits, for its files.
class LiveStage {
 public:
  static constexpr Count kStepFrames = 32, kMostInputs = 4, kOutputs = 2;
  static constexpr Count kNever = std::numeric_limits<Count>::max() / 2;

  enum class Status { playing, finished, stopped };

  /// The caller hands in Csound's function, so it is not linked.
  struct Wiring {
    int (*performPeriod)(void* csound);
    CSOUND* csound;
    double* spin;
    const double* spout;
    std::int64_t inputCount, fadeFrames, drainFrames, endFrame, tapeFrames, isReplay;
  };

  /// The inputs, and from kMostInputs on the outputs.
  using Frame = std::array<float, kMostInputs + kOutputs>;
  using Frames = std::array<Frame, kStepFrames>;

  explicit LiveStage(const Wiring& given);

  /// Fills in the outputs, which are silent once it has ended.
  void step(Frames& frames);
  /// On a driver of Csound's own, which moves the sound itself.
  void stepOnDriver();

  /// A driver's MIDI message for the next step, from the thread that steps. Only a whole channel
  /// message counts.
  void hear(const std::uint8_t* bytes, std::size_t size);
  /// As Csound's MIDI input.
  int readMidi(std::uint8_t* buffer, int room);

  /// Whether the tape is about to overwrite what a recorder still needs.
  [[nodiscard]] bool tapeIsShort() const { return frame_ - keptFrame > tape.size() / 2; }
  /// How many have been played, up to the end of the fade.
  [[nodiscard]] Count frames() const { return std::min(frame_.load(), endFrame_.load()); }

  const Wiring wiring;
  Mailbox mailbox;
  Journal journal{1 << 16};
  /// The last frames, if there is a recorder.
  CountedRing<Frame> tape{wiring.tapeFrames};
  /// MIDI from Python, with three bytes in each number.
  CountedRing<int> sent{1 << 12};
  ReplayingTimekeeper replaying;

  std::atomic<Status> status = Status::playing;
  std::atomic<bool> isToFade = false;
  std::atomic<Count> keptFrame = kNever;

 private:
  /// A step's MIDI messages, as stage.orc holds them.
  struct MidiTable {
    MidiTable(const ChannelNames& channels, const std::string& name);

    MYFLT* count;
    compat::Table messages;
  };

  bool perform();
  void shapeFade();
  void handOverSent();
  void finishStep(Frames& frames);

  NotingTimekeeper noting_{journal};
  double fullScale_;
  MYFLT* gain_;
  MidiTable heardTable_, sentTable_;
  CountedRing<std::array<std::uint8_t, 3>> heard_{1 << 13};
  Count heardTaken_ = 0, heardAllowance_ = 0, sentTaken_ = 0;
  std::atomic<Count> frame_ = 0, endFrame_ = kNever;
};

}  // namespace crossconv
