#include "dsp/partials/noise_bank.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/partials/noise_bands.hpp"

namespace crossconv {
namespace {

// Of each of a band's two filters, in bands. Neighbours then sum to within 1 dB of flat.
constexpr float kFilterWidth = 1.3F;
// Smaller moves are not worth tuning the filters again.
constexpr double kLeastRatioChange = 0.01;
constexpr double kLeastDarkenDb = 0.05;

// Each edge and centre in turn. Made when the library is loaded.
const std::array<float, 2 * kNoiseBands + 1> kHalfBandsHz = []() noexcept {
  std::array<float, 2 * kNoiseBands + 1> hz{};
  for (std::size_t n = 0; n < hz.size(); ++n) {
    hz[n] = static_cast<float>(noiseBandEdgeHz(static_cast<double>(n) / 2));
  }
  return hz;
}();

}  // namespace

// By the pitch, so that the notes of a chord have noises of their own, and renders are alike.
void NoiseBank::seed(Count channel, double pitchRatio) {
  filters_ = {};
  auto state = static_cast<std::uint64_t>(std::llround(1e6 * pitchRatio) * 2 + channel);
  for (std::uint32_t& random : filters_.random) {
    state = (state ^ (state >> 31U)) * 6364136223846793005U + 1442695040888963407U;
    random = static_cast<std::uint32_t>(state >> 32U) | 1U;
  }
}

void NoiseBank::placeBands(double ratio, double sampleRate) {
  constexpr auto kHalfTurn = static_cast<float>(kPi);
  const auto stepPerHz = static_cast<float>(ratio / sampleRate);
  for (Count band = 0; band < kNoiseBands; ++band) {
    const float low = kHalfBandsHz[2 * band] * stepPerHz;
    const float high = kHalfBandsHz[2 * band + 2] * stepPerHz;
    // What would lie above half the sample rate is left out.
    const float width = std::max(std::min(high, 0.5F) - low, 0.0F);
    const float g = std::tan(kHalfTurn * std::min(low + width / 2, kSilentStep));
    const float spread = std::tan(kHalfTurn * std::clamp(kFilterWidth * width, 1e-7F, 0.45F));
    const float scale = 1 / ((1 + g * g) * (1 + spread));
    filters_.keep[band] = scale;
    filters_.feed[band] = g * scale;
    filters_.feedTwice[band] = g * g * scale;
    filters_.damping[band] = spread * (1 + g * g) / g;
    // The share of white noise's power that passes both filters. Uniform noise has a third.
    const float passed = spread * (2 * spread + 1) / (2 * (1 + spread) * (1 + spread));
    unitGains_[band] = std::sqrt(3 * width / (high - low) / passed);
  }
}

void NoiseBank::tune(const Partials& partials, Count channel, double sampleRate, double pitchRatio,
                     const Colour& colour) {
  if (!isRunning_) seed(channel, pitchRatio);
  const double ratio = colour.formants > 0 ? std::pow(pitchRatio, 1 - colour.formants) : pitchRatio;
  if (!isRunning_ || std::abs(ratio - ratio_) > kLeastRatioChange * ratio) {
    placeBands(ratio_ = ratio, sampleRate);
  }
  if (!isRunning_ || std::abs(colour.darkenDb - darkenDb_) > kLeastDarkenDb) {
    darkenDb_ = colour.darkenDb;
    for (Count band = 0; band < kNoiseBands; ++band) {
      const float above = std::max(kHalfBandsHz[2 * band + 1] / partials.spacingHz(), 1.0F);
      tilts_[band] = std::pow(above, static_cast<float>(-darkenDb_ / kDbPerDoubling));
    }
  }
  gain_ = static_cast<float>(colour.residualGain);
  isRunning_ = true;
}

void NoiseBank::addTo(float* out, const Levels& levels, Count count) {
  for (Count band = 0; band < kNoiseBands; ++band) {
    const float rms = levels.from[band] + levels.share * (levels.to[band] - levels.from[band]);
    filters_.target[band] = gain_ * rms * tilts_[band] * unitGains_[band];
  }
  bankKernels().hiss(out, filters_, count);
}

}  // namespace crossconv
