#include "instruments/dynconvolver/dynconvolver.hpp"

namespace crossconv {

ChannelPair DynConvolver::process(const InputChannels& in) {
  auto& [one, two] = players_.hear(in);
  const bool attack =
      listeners_[1].hears(two, shaping_[1].usesAttacks() || steps_.usesAttacks()).starts;
  shaping_[0].shape(one.sound, listeners_[0].hears(one, shaping_[0].usesAttacks()).starts);
  shaping_[1].shape(two.sound, attack);

  const Signal recorded = whiten_[1](two.sound);
  steps_.record(recorded, attack, two.surelyPlays, metronome_.next());
  Signal played = whiten_[0](one.sound);
  earlyPhrase_.process(played, played, floor_.gain(), steps_.hasResponse(), desk.panicDrops);

  auto [wet, forecast] = steps_.play(played);
  treble_.keep(wet, one.sound.mid, steps_.isRecording() ? two.sound.mid : kSilence);
  level_.keep(wet, forecast);
  crossBlend_.blend(wet, played, recorded);

  desk.outlook.ringsFor(steps_.ringSeconds() + earlyPhrase_.keptSeconds() + 0.2);
  return mix_(wet);
}

}  // namespace crossconv
