#include "instruments/shared/instrument.hpp"

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

const double kWithMargin = gainOfDb(-1), kJustUnderFullScale = gainOfDb(-0.001);

void scale(ChannelPair& sound, Ramp gain) {
  if (gain.staysAt(1)) return;
  for (Block& channel : sound) {
    for (Count i = 0; i < kStepSamples; ++i) channel[i] *= gain[i];
  }
}

}  // namespace

Instrument::Instrument(const Window& window, Host& host)
    : desk(window, host), limiter_(desk.make<PeakLimiter>({desk.clock.sampleRate})) {
  for (const char* name : {"dry", "dry_1", "dry_2"}) {
    if (window.find(name) != nullptr) dryLevels_.emplace_back(desk, name);
  }
}

ChannelPair Instrument::step(const InputChannels& in, const Situation& situation) {
  const FlushDenormals flush;
  desk.now = situation;
  if (situation.loudspeakers != nullptr) desk.loudspeakers = *situation.loudspeakers;
  const Panic::State panic = panic_.next(panicButton_.isDown());
  desk.panicDrops = panic.drops;

  ChannelPair out = process(in);

  scale(out, outputGain_.next(outputDb_.gain()));
  limit(out);
  if (std::exchange(desk.isFirstStep, false)) panicFade_.to(panic.gain);
  scale(out, panicFade_.to(panic.gain));
  for (const int side : {0, 1}) meters_[side].show(out[side].data());
  return desk.loudspeakers = out;
}

/// Dry sound, and a synth's source, must pass as they came. All else keeps a margin of 1 dB.
void Instrument::limit(ChannelPair& sound) {
  const auto isOn = [](const Knob& level) { return level.isOn(); };
  if (dryLevels_.empty() || std::any_of(dryLevels_.begin(), dryLevels_.end(), isOn)) {
    limiter_.setCeiling(kJustUnderFullScale, 1);
  } else {
    limiter_.setCeiling(kWithMargin, kWithMargin);
  }
  limiter_.process(sound[0].data(), sound[1].data(), sound[0].data(), sound[1].data(),
                   kStepSamples);
}

}  // namespace crossconv
