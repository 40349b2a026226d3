#include "instruments/shared/convolver/tone_stage.hpp"

#include <complex>

namespace crossconv {
namespace {

/// Hutchins's design for a phase difference of 90 degrees, from 15 Hz up, in units of 15 Hz.
constexpr double kPoles[][2] = {{0.3609, 1.2524},   {2.7412, 5.5671},     {11.1573, 22.3423},
                                {44.7581, 89.6271}, {179.6242, 364.7914}, {798.4578, 2770.1114}};
/// By then the slowest all-pass has fallen by 300 dB.
constexpr double kRingSeconds = 1;

}  // namespace

ToneStage::ToneStage(const Clock& clock, Arena& /*arena*/)
    : clock_(clock), shelf_(clock), highpass_(clock), lowpass_(clock), rings_(clock, kRingSeconds) {
  for (int stage = 0; stage < kAllPasses; ++stage) {
    const Pair angles = Pair{kPoles[stage][0], kPoles[stage][1]} * (15 * kPi / clock.sampleRate);
    coefficients_[stage] = (angles - 1) / (angles + 1);
  }
}

void ToneStage::process(SoundOut out, SoundIn in, const Controls& controls) {
  const Count count = clock_.periodSamples;
  double energy = 0;
  eachChannel(out, in, [&](double* to, const double* from, int /*channel*/) {
    for (Count i = 0; i < count; ++i) to[i] = tame(from[i]);
    energy += dotProduct(to, to, count);
  });
  shelf_.process(out, out, controls.trebleGain);
  const Ramp low = highpass_.sweep(controls.highpassHz, clock_.sampleRate);
  const Ramp high = lowpass_.sweep(controls.lowpassHz, clock_.sampleRate);
  if (rings_.next(energy > 0)) {
    eachChannel(out, out, [&](double* samples, const double* /*same*/, int channel) {
      filter(samples, channel, low, high);
      shift(samples, channel, controls.shiftHz);
    });
  }
  turns_ += controls.shiftHz * clock_.periodSeconds();
  if (std::abs(turns_) > 1) turns_ -= std::floor(turns_);
}

/// Gives the cutoff in cycles per sample, and tunes the filter to where that ends.
Ramp ToneStage::SweptFilter::sweep(double hz, double sampleRate) {
  const bool isFirst = goalHz == 0;
  if (std::exchange(goalHz, hz) != hz) logGoal = std::log(std::min(hz / sampleRate, 0.45));
  const double glided = logarithm.next(logGoal);
  if (std::exchange(logNow, glided) != glided) {
    now = std::exp(glided);
    for (auto& filter : filters) filter.tune(now);
  }
  if (isFirst) ramper.to(now);
  return ramper.to(now);
}

void ToneStage::filter(double* samples, int channel, Ramp highpassCutoff, Ramp lowpassCutoff) {
  auto highpass = highpass_.filters[channel];  // copies, which `samples` cannot alias
  auto lowpass = lowpass_.filters[channel];
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    if (highpassCutoff.step != 0) highpass.tune(highpassCutoff[i]);
    if (lowpassCutoff.step != 0) lowpass.tune(lowpassCutoff[i]);
    samples[i] = lowpass.next(highpass.next(samples[i]).high).low;
  }
  highpass_.filters[channel] = highpass;
  lowpass_.filters[channel] = lowpass;
}

void ToneStage::shift(double* samples, int channel, double hz) {
  const auto phasorOf = [](double turns) {
    return turns == 0 ? std::complex<double>(1) : std::polar(1.0, 2 * kPi * turns);
  };
  const auto start = phasorOf(turns_);
  const auto turn = phasorOf(hz / clock_.sampleRate);
  double cosine = start.real();
  double sine = start.imag();
  auto before = before_[channel];
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    Pair now{samples[i], samples[i]};
    for (int stage = 0; stage < kAllPasses; ++stage) {
      const Pair earlier = std::exchange(before[stage], now);
      now = coefficients_[stage] * (now - before[stage + 1]) + earlier;
    }
    before[kAllPasses] = now;
    samples[i] = now[1] * cosine - now[0] * sine;
    sine = std::exchange(cosine, cosine * turn.real() - sine * turn.imag()) * turn.imag() +
           sine * turn.real();
  }
  before_[channel] = before;
}

}  // namespace crossconv
