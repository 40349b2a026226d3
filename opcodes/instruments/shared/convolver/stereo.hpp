#pragma once

// Stereo. The stages around a convolver work on mid and side, and make each choice once for both.
// The convolver works on left and right: the one that plays the mid in mono takes the left, and a
// second one runs for the right.

#include "instruments/shared/motion.hpp"
#include "instruments/shared/signal.hpp"

namespace crossconv {

/// How much of a side reaches the convolvers. Each channel then has the other 34 dB down, so that
/// a player on the far left and one on the far right still meet.
constexpr double kSideKept = 0.96;

/// What a convolver is to do in a step.
struct Cue {
  /// 1 starts an event, and -1 a silent one.
  int start;
  bool drops;
};

/// The state of the switch in one period. All zeros is mono.
struct Stereo {
  /// Whether sides and right channels exist.
  bool runs = false;
  bool isOn = false;
  /// The first period in which it runs again.
  bool wakes = false;
  /// It is no longer heard, and runs on until the filters and the right convolver are empty.
  bool drains = false, startsDraining = false;
  /// How much of it is heard.
  Ramp share;

  /// In mono the left is the mid, and the right has no samples.
  [[nodiscard]] ChannelPair split(const Signal& in) const;
  [[nodiscard]] Signal join(const ChannelPair& channels) const;

  /// Has `convolver(side, out, cue)` make the left channel, and in stereo the right. The right one
  /// is cued to start when stereo comes on, and to empty itself when stereo goes off.
  template <class Convolver>
  [[nodiscard]] Signal convolve(Cue cue, Convolver convolver) const {
    ChannelPair out;
    convolver(0, out[0].data(), cue);
    if (drains) cue = {startsDraining ? -1 : 0, true};
    if (wakes) cue.start = 1;
    if (runs) convolver(1, out[1].data(), cue);
    return join(out);
  }
};

class StereoSwitch {
 public:
  explicit StereoSwitch(const Clock& clock);

  Stereo next(bool isOn);

 private:
  double step_;
  Ramper ramper_;
  Hold draining_;
  double share_ = 0;
  bool hasStarted_ = false;
  Stereo last_;
};

/// A signal whose power is the mean of both channels', for a forecast of the level.
Block powerOf(const Signal& in);

/// A recording of a sound. Its side is silent where the sound had none.
void storeSamples(MidSide<float> to, SoundIn from, Count count);

}  // namespace crossconv
