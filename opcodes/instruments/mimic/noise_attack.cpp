#include "instruments/mimic/noise_attack.hpp"

namespace crossconv {

void NoiseAttack::process(double* out, const double* noise, const Controls& controls) {
  if (level_ > 0) level_ *= std::pow(0.001, clock_.periodSeconds() / controls.decaySeconds);
  if (level_ <= 1e-7 || controls.drops) level_ = 0;
  level_ = std::max(level_, controls.strike * controls.strength);
  const Ramp gain = gain_.to(level_);

  // It glides in octaves, so that a jump across the whole range sweeps evenly.
  const double goal = std::min(controls.cutoffHz / clock_.sampleRate, 0.45);
  const double frequency = std::exp2(octaves_.next(std::log2(goal)));
  if (!std::exchange(hasStarted_, true)) cutoff_.to(frequency);
  const Ramp cutoff = cutoff_.to(frequency);

  // While a strike could come, the filter runs, so that the burst starts at its full level.
  if (controls.strength == 0 && gain.staysAt(0)) {
    std::fill_n(out, clock_.periodSamples, 0.0);
    return;
  }
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    if (cutoff[i] != tunedTo_) filter_.tune(tunedTo_ = cutoff[i]);
    out[i] = filter_.next(tame(noise[i])).low * gain[i];
  }
}

}  // namespace crossconv
