#include "dsp/transients/band_levels.hpp"

#include <cmath>

namespace crossconv {
namespace {

constexpr double kLowestHz = 45;
constexpr double kHighestHz = 16000;
/// Bands are evenly spaced below this frequency, and logarithmically above it.
constexpr double kKneeHz = 150;
constexpr double kSmoothingSeconds = 0.0023;
constexpr double kWidthOverSpacing = 0.9;
constexpr float kSilentPower = 1e-20F;

}  // namespace

BandLevels::BandLevels(double sampleRate) : sampleRate_(sampleRate) {
  const double step = std::log((kHighestHz + kKneeHz) / (kLowestHz + kKneeHz)) / (kBands - 1);
  for (int band = 0; band < kBands; ++band) {
    const double warpedHz = (kLowestHz + kKneeHz) * std::exp(step * band);
    const double spacingHz = warpedHz * step;
    const double angle = 2 * kPi * (warpedHz - kKneeHz) / sampleRate;
    if (angle > 0.94 * kPi) break;
    const double radius = std::exp(-2 * kPi * kWidthOverSpacing * spacingHz / sampleRate);
    pole_.real[band] = static_cast<float>(radius * std::cos(angle));
    pole_.imaginary[band] = static_cast<float>(radius * std::sin(angle));
    gain_[band] = static_cast<float>(1 - radius);
  }
}

void BandLevels::reset() {
  stages_ = {};
  energy_ = {};
  power_ = {};
  samples_ = 0;
}

void BandLevels::add(float sample) {
  for (int band = 0; band < kBands; ++band) {
    float real = sample;
    float imaginary = 0;
    for (Complex& stage : stages_) {
      const float oldReal = stage.real[band];
      const float oldImaginary = stage.imaginary[band];
      real = gain_[band] * real + pole_.real[band] * oldReal - pole_.imaginary[band] * oldImaginary;
      imaginary = gain_[band] * imaginary + pole_.real[band] * oldImaginary +
                  pole_.imaginary[band] * oldReal;
      stage.real[band] = real;
      stage.imaginary[band] = imaginary;
    }
    energy_[band] += real * real + imaginary * imaginary;
  }
  ++samples_;
}

BandLevels::PerBand BandLevels::takeDb() {
  const auto samples = static_cast<float>(samples_);
  const auto weight = static_cast<float>(-std::expm1(-samples / sampleRate_ / kSmoothingSeconds));
  PerBand levelsDb;
  for (int band = 0; band < kBands; ++band) {
    // Half of a real signal's power lies at the negative frequencies.
    power_[band] += weight * (2 * energy_[band] / samples - power_[band]);
    levelsDb[band] = 10 * std::log10(power_[band] + kSilentPower);
  }
  energy_ = {};
  samples_ = 0;
  return levelsDb;
}

}  // namespace crossconv
