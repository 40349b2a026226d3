#include "dsp/parts/output_stage.hpp"

namespace crossconv {
namespace {

constexpr double kSideAboveHz = 200;
constexpr double kSideDelaySeconds = 0.011;
constexpr double kBlipAmplitude = 0.1258925412;  // -18 dBFS
constexpr double kBlipHz = 1000;                 // and an octave more for input 2

}  // namespace

MixStage::MixStage(const Clock& clock, Arena& arena)
    : clock_(clock),
      wet_(clock),
      dry_(clock),
      width_(clock),
      sideDelay_(kSideDelaySeconds * clock.sampleRate, arena),
      blips_{Blip(clock), Blip(clock)} {
  sideFilter_.tune(kSideAboveHz / clock.sampleRate);
}

void MixStage::process(double* left, double* right, const double* wet, const double* dry,
                       const Controls& controls) {
  const Count count = clock_.periodSamples;
  const Ramp wetGain = wet_.next(controls.wet);
  const Ramp dryGain = dry_.next(controls.dry);
  const Ramp width = width_.next(controls.width);
  auto sideFilter = sideFilter_;  // which the outputs cannot alias
  for (Count i = 0; i < count; ++i) {
    // The side cancels in mono, and leaves the bass in the centre.
    const double sample = tame(wet[i]) * wetGain[i];
    const double side = sideDelay_.next(sideFilter.next(sample).high) * width[i];
    const double mid = sample + tame(dry[i]) * dryGain[i];
    left[i] = mid + side;
    right[i] = mid - side;
  }
  sideFilter_ = sideFilter;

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

void MasterStage::process(double* outLeft, double* outRight, const double* left,
                          const double* right, double gain, double panicGain) {
  const auto scale = [&](const double* first, const double* second, Ramp ramp) {
    for (Count i = 0; i < count_; ++i) {
      const double scaled = first[i] * ramp[i];
      outRight[i] = second[i] * ramp[i];
      outLeft[i] = scaled;
    }
  };
  scale(left, right, gain_.next(gain));
  limiter_.process(outLeft, outRight, outLeft, outRight, count_);
  if (!std::exchange(hasStarted_, true)) fade_.to(panicGain);
  if (const Ramp fade = fade_.to(panicGain); !fade.staysAt(1)) scale(outLeft, outRight, fade);
}

}  // namespace crossconv
