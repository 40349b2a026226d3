#pragma once

#include "dsp/transients/detector.hpp"
#include "instruments/shared/convolver/attack.hpp"
#include "instruments/shared/convolver/players.hpp"

namespace crossconv {

/// A Transients group. It rests while it neither acts, nor is monitored, nor is shown.
class Listener {
 public:
  Listener(Desk& desk, int number);

  /// The player's transient, if that is to act.
  Attack hears(Player& player, bool isUsed = true);

 private:
  bool detects(const Player& player, bool isUsed);

  const Desk& desk_;
  Knob acts_, monitor_, release_, rise_, floor_, minTime_;
  Lamp lamp_;
  Hold warming_, entering_, resting_;
  TransientDetector& detector_;
  AttackJudge judge_;
  bool hasRested_ = false, attackMayBeHidden_ = false;
};

}  // namespace crossconv
