#include "instruments/liveconvolver/liveconvolver.hpp"

namespace crossconv {

ChannelPair LiveConvolver::process(const InputChannels& in) {
  const Beat beat = metronome_.next();
  const Modulation by = lfos_.next(beat.position);
  auto& [one, two] = players_.hear(in, 1 - by.inputDip);

  const Signal recorded = brighten(1, two.sound);
  const auto response = takes_.record(whiten_[1](recorded), listener_.hears(two), beat.strikes, by);

  earlyPhrase_.process(one.sound, one.sound, floor_.gain(), takes_.cameLate(), desk.panicDrops);
  const Signal played = brighten(0, one.sound);
  Signal wet = convolver_.convolve(whiten_[0](played), response);
  treble_.keep(wet, played.mid, response.isBeingRecorded ? recorded.mid : kSilence);
  level_.keep(wet, convolver_.forecast(one.sound, response),
              {wetLift_.gain(), by.highpassOctaves, by.lowpassOctaves, by.shiftHz});

  desk.outlook.ringsFor(takes_.ringSeconds() +
                        (takes_.cameLate() ? earlyPhrase_.keptSeconds() : 0) + 0.2);
  return mix_(wet, 1 - by.wetDip);
}

Signal LiveConvolver::brighten(int index, const Signal& in) {
  Signal out(in.hasSide);
  shelves_[index].process(out, in, lifts_[index].gain());
  return out;
}

}  // namespace crossconv
