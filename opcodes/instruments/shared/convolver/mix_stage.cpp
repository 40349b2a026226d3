#include "instruments/shared/convolver/mix_stage.hpp"

namespace crossconv {
namespace {

constexpr double kCopyAboveHz = 200;
constexpr double kCopyDelaySeconds = 0.011;
/// By then the copy has fallen by over 300 dB.
constexpr double kRingSeconds = 0.1;
constexpr double kBlipAmplitude = 0.1258925412;  // -18 dBFS
constexpr double kBlipHz = 1000;                 // and an octave more for input 2

}  // namespace

MixStage::MixStage(const Clock& clock, Arena& arena)
    : clock_(clock),
      wet_(clock),
      width_(clock),
      copyDelays_{{kCopyDelaySeconds * clock.sampleRate, arena},
                  {kCopyDelaySeconds * clock.sampleRate, arena}},
      rings_(clock, kRingSeconds + clock.periodSeconds()),
      blips_{Blip(clock), Blip(clock)} {
  for (auto& filter : copyFilters_) filter.tune(kCopyAboveHz / clock.sampleRate);
}

void MixStage::widen(double* left, double* right, SoundIn wet, Ramp wetGain, Ramp width) {
  auto [midFilter, sideFilter] = copyFilters_;  // which the outputs cannot alias
  // Each channel gets a late copy of itself, with opposite signs. So a sound in the centre widens,
  // but not its bass or its mono sum, and a sound at one end stays there.
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    double mid = tame(wet.mid[i]) * wetGain[i];
    double side = copyDelays_[0].next(midFilter.next(mid).high) * width[i];
    if (wet.side != nullptr) {
      const double own = tame(wet.side[i]) * wetGain[i];
      side += own;
      mid += copyDelays_[1].next(sideFilter.next(own).high) * width[i];
    }
    left[i] = mid + side;
    right[i] = mid - side;
  }
  copyFilters_[0] = midFilter;
  copyFilters_[1] = sideFilter;
}

void MixStage::process(double* left, double* right, SoundIn wet, const Controls& controls) {
  const Count count = clock_.periodSamples;
  const Ramp wetGain = wet_.next(controls.wet);
  const Ramp width = width_.next(controls.width);
  if (rings_.next(!isSilent(wet, count))) {
    widen(left, right, wet, wetGain, width);
  } else {
    for (double* out : {left, right}) std::fill_n(out, count, 0.0);
  }

  for (const int input : {0, 1}) {
    const double level = blips_[input].envelope.next(controls.blips[input] ? 1 : 0);
    const Ramp envelope = blips_[input].ramper.to(level > 1e-6 ? kBlipAmplitude * level : 0);
    if (envelope.staysAt(0)) continue;
    const double radians = 2 * kPi * kBlipHz * (input + 1) / clock_.sampleRate;
    for (Count i = 0; i < count; ++i) {
      const double blip = envelope[i] * std::sin(radians * static_cast<double>(time_ + i));
      left[i] += blip;
      right[i] += blip;
    }
  }
  time_ += count;
}

}  // namespace crossconv
