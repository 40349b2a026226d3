#include "instruments/shared/convolver/listener.hpp"

namespace crossconv {
namespace {

/// To a detector that wakes up, the sound that is there is an attack.
constexpr double kWarmSeconds = 0.03;
/// No false opening of the gate lasts so long.
constexpr double kEntrySeconds = 0.2;
/// A fading sound may close and open the gate in less.
constexpr double kRestSeconds = 1;
/// The power that a sound has in any one band, at most, over that of its peak: -13 dB.
constexpr double kBandOfPeak = 0.05;

}  // namespace

Listener::Listener(Desk& desk, int number)
    : desk_(desk),
      acts_(desk, "transients_#", number),
      monitor_(desk, "monitor_#", number),
      release_(desk, "release_#_seconds", number),
      rise_(desk, "threshold_#_db", number),
      floor_(desk, "low_threshold_#_db", number),
      minTime_(desk, "min_time_#_seconds", number),
      lamp_(desk, "transient_light_#", number),
      warming_(desk.clock, kWarmSeconds),
      entering_(desk.clock, kEntrySeconds),
      resting_(desk.clock, kRestSeconds),
      detector_(desk.make<TransientDetector>({desk.clock.sampleRate, 1})),
      judge_(desk) {}

Attack Listener::hears(Player& player, bool isUsed) {
  // A leak can hide a soft attack, and the partner's attack can cast doubt on it. Then the entry
  // counts, once it has lasted.
  const bool isDetected = detects(player, isUsed);
  const bool isEntering = entering_.next(!player.plays);
  if (!resting_.next(player.plays)) attackMayBeHidden_ = player.presence->leaks.areFound();
  attackMayBeHidden_ |= isDetected && isEntering && player.plays && !player.surelyPlays;
  const Attack attack =
      judge_.next(player.sound, isDetected, player.surelyPlays, attackMayBeHidden_ && !isEntering);
  attackMayBeHidden_ &= !attack.starts;
  lamp_.show(attack.starts);
  player.blips = attack.starts && monitor_.isOn();
  return acts_.isOn() ? attack : Attack{};
}

bool Listener::detects(const Player& player, bool isUsed) {
  // The light flashes with the switch off too, so that the detector can be set before it acts.
  const bool isNeeded = (isUsed && acts_.isOn()) || monitor_.isOn() || desk_.now.windowIsOpen;
  const bool isCold = warming_.next(!isNeeded);
  if (std::exchange(hasRested_, !isNeeded) && isNeeded) detector_.reset();
  return isNeeded &&
         detector_.process(nullptr, player.own.mid.data(),
                           {release_(), rise_(), floor_(), minTime_(),
                            kBandOfPeak * player.presence->leaks.peakPower()},
                           kStepSamples) &&
         !isCold;
}

}  // namespace crossconv
