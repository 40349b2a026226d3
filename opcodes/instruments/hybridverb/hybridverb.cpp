#include "instruments/hybridverb/hybridverb.hpp"

namespace crossconv {

ChannelPair HybridVerb::process(const InputChannels& in) {
  const ChannelPair dry = hear(in);
  HybridReverb& reverb = room_.follow();
  const HybridReverb::Controls controls = readControls();

  ChannelPair out;
  reverb.process(out[0].data(), out[1].data(), dry[0].data(), dry[1].data(), controls,
                 kStepSamples);
  const Ramp ducking = ducker_.next(dry, out, duck_());
  highpass_.process(out);
  lowpass_.process(out);
  mix(out, ducking, dry);

  const double ringSeconds = reverb.ringSeconds(controls);
  showRing(ringSeconds);
  // Twice the time for 60 dB reaches the -120 dB at which a render ends.
  desk.outlook.ringsFor(2 * ringSeconds + 0.2);
  return out;
}

ChannelPair HybridVerb::hear(const InputChannels& in) {
  const Ramp gain = inputGain_.next(inputDb_.gain());
  ChannelPair out;
  for (const int side : {0, 1}) {
    const Block& channel = isPlayable(in[side].data(), kStepSamples) ? in[side] : kSilence;
    withRamps(
        [&](auto gains) {
          for (Count i = 0; i < kStepSamples; ++i) out[side][i] = channel[i] * gains[i];
        },
        gain);
    meters_[side].show(out[side].data());
  }
  return out;
}

HybridReverb::Controls HybridVerb::readControls() {
  desk.outlook.isHolding = freeze_.isOn() && !desk.now.letsGo;
  HybridReverb::Controls controls;
  controls.tail =
      HybridReverb::tailOf(decay_(), damping_(), desk.outlook.isHolding, feedback_(), cutoff_());
  controls.preDelaySeconds = preDelay_();
  controls.early = early_();
  controls.late = late_();
  controls.width = width_();
  controls.inputWidth = inputWidth_();
  controls.shelvesOnlyCombs = !shelvesAll_.isOn();
  controls.shelfDb = shelfDb_();
  controls.shelfHz = shelfHz_();
  return controls;
}

void HybridVerb::showRing(double seconds) {
  if (!desk.now.windowIsOpen) return;
  const double tenths = desk.outlook.isHolding ? -1 : std::round(10 * seconds);
  if (std::exchange(shownTenths_, tenths) == tenths) return;
  ringCaption_.show(tenths < 0 ? "Frozen" : "Rings for %.1f s", tenths / 10);
}

void HybridVerb::mix(ChannelPair& wet, Ramp ducking, const ChannelPair& dry) {
  // A room has unit energy, so a full-scale click comes out at up to full scale, and up to 3 dB
  // more on one side. Half of that stays clear of the limiter, and halving rounds nothing.
  constexpr double kHeadroom = 0.5;
  const Ramp wetGain = wetGain_.next(kHeadroom * wet_());
  const Ramp dryGain = dryGain_.next(dry_());
  const auto add = [&](auto wets, auto ducks, auto dries) {
    for (const int side : {0, 1}) {
      for (Count i = 0; i < kStepSamples; ++i) {
        wet[side][i] = wet[side][i] * (wets[i] * ducks[i]) + dry[side][i] * dries[i];
      }
    }
  };
  withRamps(add, wetGain, ducking, dryGain);
}

}  // namespace crossconv
