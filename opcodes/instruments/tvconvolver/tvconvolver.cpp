#include "instruments/tvconvolver/tvconvolver.hpp"

namespace crossconv {

ChannelPair TvConvolver::process(const InputChannels& in) {
  auto& [one, two] = players_.hear(in);
  const Segment segment =
      nextSegment({listeners_[0].hears(one).starts, listeners_[1].hears(two).starts},
                  metronome_.next().strikes);

  standIns_.fill(one, two, segment);
  const bool isFrozen[] = {freezes_[0].hold(one.sound, segment),
                           freezes_[1].hold(two.sound, segment)};

  Signal wet = convolve(whiten_[0](one.sound), whiten_[1](two.sound), segment.starts);
  treble_.keep(wet, one.sound.mid, two.sound.mid);
  // What plays through a frozen input sets the level, even if it is a stand-in or frozen too.
  const auto setsLevel = [&](int n) {
    return (standIns_.isLive(n) && !isFrozen[n]) || isFrozen[1 - n];
  };
  level_.keep(wet, forecast_(one.sound, two.sound, segment.starts, {setsLevel(0), setsLevel(1)}));

  desk.outlook.ringsFor(2 * desk.clock.secondsOf(segment.lengthSamples) + 0.5);
  return mix_(wet);
}

Segment TvConvolver::nextSegment(std::array<bool, 2> attacks, bool beat) {
  bool cuts = restart_.isPressed() || (beat && onBeat_.isOn());
  cuts |= calm_.rises(!desk.panicDrops);
  cuts |= undo_.isPressed() && !desk.panicDrops && undo();
  for (const int index : {0, 1}) cuts |= freezes_[index].restarts(attacks[index]);
  const bool starts = segments_.next({length_(), 0, false, cuts});
  if (redraw_.next()) position_.show(segments_.filledShare());
  return {starts, segments_.lengthSamples()};
}

/// Of the input that changed last, or of both after Panic.
bool TvConvolver::undo() {
  const Count least = std::min(freezes_[0].age(), freezes_[1].age());
  bool happens = false;
  for (Freeze& freeze : freezes_) happens |= freeze.age() == least && freeze.undo();
  return happens;
}

Signal TvConvolver::convolve(const Signal& one, const Signal& two, bool starts) {
  const Stereo& stereo = players_.stereo();
  const ChannelPair a = stereo.split(one), b = stereo.split(two);
  return stereo.convolve({starts, desk.panicDrops}, [&](int side, double* out, Cue cue) {
    if (cue.drops) {
      convolvers_[side]->reset();
      std::fill_n(out, kStepSamples, 0.0);
      return;
    }
    const double always = 1, restart = cue.start;
    convolvers_[side]->process(out, {a[side].data(), {&always, false}},
                               {b[side].data(), {&always, false}}, longest_, {&restart, false},
                               kStepSamples);
  });
}

}  // namespace crossconv
