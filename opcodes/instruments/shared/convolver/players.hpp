#pragma once

#include "dsp/level/whitener.hpp"
#include "dsp/stage/own_sound.hpp"
#include "dsp/transients/detector.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/convolver/input_stage.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// One of the two players, in one step.
struct Player {
  /// After the Input group, and nothing else.
  Signal microphone{false};
  /// Without the partner's spill.
  Signal own{false};
  /// The same, and silent while the player rests.
  Signal sound{false};
  const Presence* presence = nullptr;
  /// The monitor of this player's transients is to sound.
  bool blips = false;
};

/// The window's Input group: makes two players of the host's channels.
class Players {
 public:
  explicit Players(Desk& desk);

  /// Begins a step.
  std::array<Player, 2>& hear(const InputChannels& in, double firstLevel = 1);

  const Player& operator[](int index) const { return players_[index]; }
  [[nodiscard]] const Stereo& stereo() const { return stereo_; }

 private:
  Knob sidechain_, isStereo_, swap_, gains_[2];
  Meter meters_[2];
  StereoSwitch stereoSwitch_;
  InputStage& input_;
  OwnSound& ownSound_;
  Gate gates_[2];
  Stereo stereo_;
  std::array<Player, 2> players_;
};

/// A Transients group. It rests while it neither acts, nor is monitored, nor is shown.
class Listener {
 public:
  Listener(Desk& desk, int number);

  /// Whether the player has a transient that is to act.
  bool hears(Player& player);

 private:
  const Desk& desk_;
  Knob acts_, monitor_, release_, rise_, floor_, minTime_;
  Lamp lamp_;
  Hold warming_, waiting_;
  TransientDetector& detector_;
  bool hasRested_ = false;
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
