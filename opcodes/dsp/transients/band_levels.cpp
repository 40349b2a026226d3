#include "dsp/transients/band_levels.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace crossconv {
namespace {

constexpr double kLowestHz = 45;
constexpr double kHighestHz = 16000;
/// Bands are evenly spaced below this frequency, and logarithmically above it.
constexpr double kKneeHz = 150;
constexpr double kSmoothingSeconds = 0.0023;
constexpr double kWidthOverSpacing = 0.9;
/// Too little to move a level, which never falls under -200 dB.
constexpr float kRungOutPower = 1e-30F;
constexpr Count kZeroCount = 64;
constexpr float kZeros[kZeroCount] = {};

void set(BandFilters::Complex& values, int band, std::complex<double> value) {
  values.real.at[band] = static_cast<float>(value.real());
  values.imaginary.at[band] = static_cast<float>(value.imag());
}

}  // namespace

BandLevels::BandLevels(double sampleRate) : sampleRate_(sampleRate) {
  const double step =
      std::log((kHighestHz + kKneeHz) / (kLowestHz + kKneeHz)) / (kTransientBands - 1);
  for (int band = 0; band < kTransientBands; ++band) {
    const double warpedHz = (kLowestHz + kKneeHz) * std::exp(step * band);
    const double spacingHz = warpedHz * step;
    const double angle = 2 * kPi * (warpedHz - kKneeHz) / sampleRate;
    if (angle > 0.94 * kPi) break;
    const double radius = std::exp(-2 * kPi * kWidthOverSpacing * spacingHz / sampleRate);
    const double gain = std::pow(1 - radius, BandFilters::kPoles);
    const std::complex<double> pole = std::polar(radius, angle);
    std::complex<double> power = 1;
    for (BandFilters::Step& each : filters_.steps) {
      power *= pole;
      set(each.into, band, gain / std::norm(power) * std::conj(power));
      each.decay.at[band] = static_cast<float>(std::norm(power));
      set(each.back, band, power);
    }
  }
}

void BandLevels::reset() {
  filters_.state = {};
  samples_ = 0;
  hadSound_ = false;
  isAtRest_ = false;
}

void BandLevels::add(const float* samples, Count count) {
  kernels_->filter(filters_, samples, count);
  samples_ += count;
  hadSound_ = true;
  isAtRest_ = false;
}

void BandLevels::addSilence(Count count) {
  samples_ += count;
  if (isAtRest_) return;
  for (; count > 0; count -= kZeroCount)
    kernels_->filter(filters_, kZeros, std::min(count, kZeroCount));
}

const BandValues& BandLevels::takeDb() {
  if (!isAtRest_) {
    const auto samples = static_cast<float>(samples_);
    if (samples_ != weightSamples_) {
      weight_ = static_cast<float>(-std::expm1(-samples / sampleRate_ / kSmoothingSeconds));
      weightSamples_ = samples_;
    }
    // Half of a real signal's power lies at the negative frequencies.
    const float strongest = kernels_->measure(levelsDb_, filters_.state, 2 / samples, weight_);
    isAtRest_ = !hadSound_ && strongest < kRungOutPower;
    if (isAtRest_) filters_.state = {};
  }
  samples_ = 0;
  hadSound_ = false;
  return levelsDb_;
}

}  // namespace crossconv
