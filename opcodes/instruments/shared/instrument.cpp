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
      limiter_(desk.make<PeakLimiter>({desk.clock.sampleRate, gainOfDb(ceilingDb)})) {}

ChannelPair Instrument::step(const InputChannels& in, const Situation& situation) {
  const FlushDenormals flush;
  desk.now = situation;
  if (situation.loudspeakers != nullptr) desk.loudspeakers = *situation.loudspeakers;
  const Panic::State panic = panic_.next(panicButton_.isDown());
  desk.panicDrops = panic.drops;

  ChannelPair out = process(in);

  scale(out, outputGain_.next(outputDb_.gain()));
  limiter_.process(out[0].data(), out[1].data(), out[0].data(), out[1].data(), kStepSamples);
  if (std::exchange(desk.isFirstStep, false)) panicFade_.to(panic.gain);
  scale(out, panicFade_.to(panic.gain));
  for (const int side : {0, 1}) meters_[side].show(out[side].data());
  return desk.loudspeakers = out;
}

}  // namespace crossconv
