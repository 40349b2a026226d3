#include "instruments/dynconvolver/input_shaper.hpp"

namespace crossconv {
namespace {

constexpr double kHoldSeconds = 0.015;
constexpr double kOctavesPerSecond = 40;
/// By then the lowest filter has fallen by 180 dB, and exact zeros let the convolver rest.
constexpr double kRingSeconds = 0.25;

}  // namespace

InputShaper::InputShaper(const Clock& clock, Arena& arena)
    : clock_(clock),
      sustained_(arena.take<double>(clock.periodSamples)),
      splitter_({clock.sampleRate}, arena),
      transientGain_(clock),
      sustainGain_(clock),
      filtered_(clock),
      highpass_(clock),
      lowpass_(clock),
      rings_(clock, kRingSeconds) {}

void InputShaper::SlowFilter::sweep(double wantedHz, const Clock& clock) {
  const bool isFirst = goalHz == 0;
  if (std::exchange(goalHz, wantedHz) != wantedHz) goalOctave = std::log2(wantedHz);
  const double step = kOctavesPerSecond * clock.periodSeconds();
  octave = isFirst ? goalOctave : std::clamp(goalOctave, octave - step, octave + step);
  const double glided = glide.next(octave);
  if (std::exchange(tunedOctave, glided) == glided) return;
  hz = std::exp2(glided);
  tune(hz / clock.sampleRate);
}

void InputShaper::process(double* out, const double* in, const Controls& controls) {
  const Count count = clock_.periodSamples;
  const Ramp transientGain = transientGain_.next(controls.transientGain);
  const Ramp sustainGain = sustainGain_.next(controls.sustainGain);
  highpass_.sweep(controls.highpassHz, clock_);
  lowpass_.sweep(controls.lowpassHz, clock_);

  for (Count i = 0; i < count; ++i) out[i] = tame(in[i]);
  if (!transientGain.staysAt(1) || !sustainGain.staysAt(1)) {
    const double trigger = controls.isTransient ? 1 : 0;
    splitter_.process(out, sustained_, out, {&trigger, false},
                      {kHoldSeconds, controls.decaySeconds}, count);
    for (Count i = 0; i < count; ++i) {
      out[i] = out[i] * transientGain[i] + sustained_[i] * sustainGain[i];
    }
  } else {
    splitter_.reset();
  }

  const Ramp filtered =
      filtered_.next(highpass_.hz > 1.01 * kLowestHz || lowpass_.hz < 0.99 * kHighestHz ? 1 : 0);
  if (filtered.staysAt(0) || !rings_.next(!isSilent(out, count))) return;
  TwoPole<double> highpass = highpass_;  // copies, which `out` cannot alias
  TwoPole<double> lowpass = lowpass_;
  for (Count i = 0; i < count; ++i) {
    out[i] += filtered[i] * (lowpass.next(highpass.next(out[i]).high).low - out[i]);
  }
  static_cast<TwoPole<double>&>(highpass_) = highpass;
  static_cast<TwoPole<double>&>(lowpass_) = lowpass;
}

}  // namespace crossconv
