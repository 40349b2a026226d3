#pragma once

#include "dsp/level/whitener.hpp"
#include "dsp/stage/own_sound.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/convolver/click_remover.hpp"
#include "instruments/shared/convolver/input_stage.hpp"
#include "instruments/shared/convolver/leak_filter.hpp"
#include "instruments/shared/convolver/sound_check.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// One of the two players, in one step.
struct Player {
  /// After the Input group, and nothing else.
  Signal microphone{false};
  /// Without hum, offset, clicks and the partner's direct sound.
  Signal own{false};
  /// The same, with less of what the room brings in, and silent while the player rests.
  Signal sound{false};
  /// While the stage is off, one that has heard nothing.
  const Presence* presence = nullptr;
  bool plays = false, surelyPlays = false;
  Verdict verdict{};
  /// The monitor of this player's transients is to sound.
  bool blips = false;
};

/// The window's Input group: makes two players of the host's channels.
class Players {
 public:
  explicit Players(Desk& desk);

  /// Begins a step.
  std::array<Player, 2>& hear(const InputChannels& in, double firstLevel = 1);

  /// Whether the loudspeakers have been found in either microphone.
  [[nodiscard]] bool hearLoudspeakers() const;
  const Player& operator[](int index) const { return players_[index]; }
  [[nodiscard]] const Stereo& stereo() const { return stereo_; }

 private:
  void clean();

  const Desk& desk_;
  Knob isOnStage_, sidechain_, isStereo_, swap_, gains_[2];
  Meter meters_[2];
  StereoSwitch stereoSwitch_;
  InputStage& input_;
  OwnSound& ownSound_;
  const Presence blank_;
  SmoothGain stageShare_;
  ClickRemover clicks_[2];
  Gate gates_[2];
  LeakFilter filters_[2];
  SoundCheck soundCheck_;
  Stereo stereo_;
  Count retractions_[2]{};
  std::array<Player, 2> players_;
};

/// The Whiten knob, on what one player has played.
class Whitening {
 public:
  Whitening(Desk& desk, const Player& player)
      : player_(player),
        amount_(desk, "whiten"),
        whitener_(desk.make<Whitener>({desk.clock.sampleRate})) {}

  Signal operator()(const Signal& in);

 private:
  const Player& player_;
  Knob amount_;
  Whitener& whitener_;
};

}  // namespace crossconv
