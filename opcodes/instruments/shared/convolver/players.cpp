#include "instruments/shared/convolver/players.hpp"

#include "dsp/simd/wide.hpp"

namespace crossconv {

Players::Players(Desk& desk)
    : desk_(desk),
      isOnStage_(desk, "stage"),
      sidechain_(desk, "sidechain"),
      isStereo_(desk, "stereo"),
      swap_(desk, "swap"),
      gains_{{desk, "gain_1_db"}, {desk, "gain_2_db"}},
      meters_{{desk, "input_meter_1"}, {desk, "input_meter_2"}},
      stereoSwitch_(desk.clock),
      input_(desk.make<InputStage>()),
      ownSound_(desk.make<OwnSound>({desk.clock.sampleRate, 1, true})),
      blank_(Framing(desk.clock.sampleRate)),
      stageShare_(desk.clock),
      clicks_{ClickRemover(desk.clock), ClickRemover(desk.clock)},
      gates_{Gate(desk.clock), Gate(desk.clock)},
      filters_{{desk, 0}, {desk, 1}},
      soundCheck_(desk) {
  for (const int index : {0, 1}) players_[index].presence = &ownSound_.presence(index);
}

CROSSCONV_WIDE std::array<Player, 2>& Players::hear(const InputChannels& in, double firstLevel) {
  stereo_ = stereoSwitch_.next(isStereo_.isOn() && sidechain_.isOn());
  for (Player& player : players_) {
    player.microphone.hasSide = player.own.hasSide = player.sound.hasSide = stereo_.runs;
  }
  auto& [one, two] = players_;
  input_.process(one.microphone, two.microphone,
                 {in[0].data(), in[1].data(), in[2].data(), in[3].data()},
                 {sidechain_(), swap_(), gains_[0].gain(), gains_[1].gain(), stereo_.share});
  clean();
  for (const int index : {0, 1}) {
    Player& player = players_[index];
    meters_[index].show(player.microphone);
    player.presence = isOnStage_.isOn() ? &ownSound_.presence(index) : &blank_;
    player.plays = player.presence->plays() || !isOnStage_.isOn();
    player.surelyPlays = player.presence->surelyPlays() || !isOnStage_.isOn();
    const Count retractions = ownSound_.presence(index).retractions();
    player.verdict = {player.presence->stands(),
                      std::exchange(retractions_[index], retractions) < retractions};
    gates_[index].process(player.sound, player.own, player.plays, index == 0 ? firstLevel : 1);
    filters_[index].process(player.sound, player.presence->leaks);
  }
  soundCheck_.show(isOnStage_.isOn() ? &ownSound_ : nullptr);
  return players_;
}

void Players::clean() {
  const Ramp share = stageShare_.next(isOnStage_.isOn() ? 1 : 0);
  auto& [one, two] = players_;
  for (Player& player : players_) player.own = player.microphone;
  if (share.staysAt(0)) return;
  for (const int index : {0, 1}) {
    const double partnerPeak = ownSound_.presence(index).leaks.partnerPeakPower();
    clicks_[index].process(players_[index].own, players_[index].plays,
                           std::sqrt(ownSound_.directSpillGain(index) * partnerPeak));
  }
  ownSound_.process(one.own, two.own, one.own, two.own,
                    {desk_.loudspeakers[0].data(), desk_.loudspeakers[1].data()}, kStepSamples);
  if (share.staysAt(1)) return;
  for (Player& player : players_) {
    player.own = player.own * share;
    player.own += player.microphone * Ramp{1 - share.start, -share.step};
  }
}

bool Players::hearLoudspeakers() const {
  return std::any_of(players_.begin(), players_.end(), [](const Player& player) {
    return player.presence->leaks.loudspeakers.largestGain() > 0;
  });
}

Signal Whitening::operator()(const Signal& in) {
  Signal out(in.hasSide);
  whitener_.setNoisiness(player_.presence->noisiness().data(), kStageBands);
  whitener_.process(out, in, amount_(), kStepSamples);
  return out;
}

}  // namespace crossconv
