#include "instruments/laivconv/laivconv.hpp"

namespace crossconv {

ChannelPair LaivConvolver::process(const InputChannels& in) {
  auto& [one, two] = players_.hear(in);
  const bool attacks[] = {listeners_[0].hears(one).starts, listeners_[1].hears(two).starts};
  const Segment segment = cutter_.next(attacks[0] || attacks[1], metronome_.next().strikes);

  cutter_.delayByBlock(one.sound, two.sound);
  standIns_.fill(one, two, segment);
  cutter_.skipWhatIsFull(one.sound, two.sound, segment);

  Signal wet = convolve(whiten_[0](one.sound), whiten_[1](two.sound), segment.starts);
  treble_.keep(wet, one.sound.mid, two.sound.mid);
  level_.keep(wet, forecast_(one.sound, two.sound, segment.starts,
                             {standIns_.isLive(0), standIns_.isLive(1)}));

  desk.outlook.latencySamples = cutter_.blockSamples();
  desk.outlook.ringsFor(2 * desk.clock.secondsOf(segment.lengthSamples) + 0.5);
  return mix_(wet, 1, cutter_.blockSamples());
}

/// The engine needs no blocks to be fast, and fixes its own when it is built. So it runs with
/// blocks of 1, and the Cutter makes the sound of the thesis's blocks around it.
Laivconv* LaivConvolver::makeConvolver() {
  constexpr Count kFadingEvents = 4;
  constexpr double kFadeSeconds = 0.01;
  Laivconv::Settings settings;
  settings.longestBlocks = longest_;
  settings.mostEvents = std::lround(processes_.inRange(HUGE_VAL)) + kFadingEvents;
  settings.fadeSamples = 1 + desk.clock.samplesIn(kFadeSeconds);
  // The level stage sees to that, and dividing would make the first hit by far the loudest.
  settings.normalisation = Laivconv::Normalisation::none;
  return &desk.make<Laivconv>(settings);
}

Signal LaivConvolver::convolve(const Signal& one, const Signal& two, bool starts) {
  const Stereo& stereo = players_.stereo();
  const ChannelPair a = stereo.split(one), b = stereo.split(two);
  return stereo.convolve({starts, desk.panicDrops}, [&](int side, double* out, Cue cue) {
    Block trigger{};
    trigger[0] = cue.start;
    // To drop all that rings, it leaves one process, and makes that an empty one.
    convolvers_[side]->wantEvents(cue.drops ? 1 : processes_.whole());
    convolvers_[side]->process(out, (cue.drops ? kSilence : a[side]).data(),
                               (cue.drops ? kSilence : b[side]).data(), {trigger.data(), true},
                               {longest_, longest_}, kStepSamples);
  });
}

}  // namespace crossconv
