#include "instruments/shared/instrument.hpp"

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

void scale(ChannelPair& sound, Ramp gain) {
  if (gain.staysAt(1)) return;
  for (Block& channel : sound) {
    for (Count i = 0; i < kStepSamples; ++i) channel[i] *= gain[i];
  }
}

}  // namespace

Instrument::Instrument(const Window& window, Host& host, double ceilingDb)
    : desk(window, host),
      ceiling_(gainOfDb(ceilingDb)),
      limiter_(desk.make<PeakLimiter>({desk.clock.sampleRate, ceiling_})) {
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
  // The margin under full scale is given up for dry sound, which must pass as it came.
  const auto isOn = [](const Knob& level) { return level.isOn(); };
  limiter_.setCeiling(std::any_of(dryLevels_.begin(), dryLevels_.end(), isOn) ? 1 : ceiling_);
  limiter_.process(out[0].data(), out[1].data(), out[0].data(), out[1].data(), kStepSamples);
  if (std::exchange(desk.isFirstStep, false)) panicFade_.to(panic.gain);
  scale(out, panicFade_.to(panic.gain));
  for (const int side : {0, 1}) meters_[side].show(out[side].data());
  return desk.loudspeakers = out;
}

}  // namespace crossconv
