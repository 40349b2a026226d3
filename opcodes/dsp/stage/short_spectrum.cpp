#include "dsp/stage/short_spectrum.hpp"

#include <utility>

#include "dsp/simd/kernels.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

constexpr double kSilenceDb = -200;
// In noise, the bins' geometric mean lies this far under their mean.
constexpr double kGeometricBiasDb = 2.51;
// On average, roughLog is so much too low.
constexpr double kRoughnessDb = 0.17;

}  // namespace

ShortSpectrum::ShortSpectrum(const Framing& framing, Arena& arena)
    : framing_(framing),
      transform_(&FrameTransform::ofSize(framing.frameSamples)),
      bins_(arena.take<float>(framing.frameSamples + 2)),
      binPowers_(arena.take<float>(framing.hopSamples)) {}

void ShortSpectrum::reset() {
  std::fill_n(bins_, framing_.frameSamples + 2, 0.0F);
  std::fill_n(binPowers_, framing_.hopSamples, 0.0F);
  powers_ = {};
  densitiesDb_.fill(kSilenceDb);
}

CROSSCONV_WIDE void ShortSpectrum::analyse(const float* frame, float* scratch) {
  const bool isSilent = kernels().isSilent(frame, framing_.frameSamples);
  if (std::exchange(isSilent_, isSilent) && isSilent) return;
  if (isSilent) return reset();

  const float* window = transform_->window();
  for (Count i = 0; i < framing_.frameSamples; ++i) scratch[i] = frame[i] * window[i];
  transform_->forward(bins_, scratch);
  for (Count bin = 0; bin < framing_.hopSamples; ++bin) {
    const float real = bins_[2 * bin];
    const float imaginary = bins_[2 * bin + 1];
    binPowers_[bin] = real * real + imaginary * imaginary + kLeastPower;
  }
  for (Count band = 0; band < kStageBands; ++band) {
    if (framing_.binsIn(band) > 0) measureBand(band);
  }
}

void ShortSpectrum::measureBand(Count band) {
  const Count first = framing_.firstBin[band];
  const Count end = framing_.firstBin[band + 1];
  const double bins = framing_.binsIn(band);
  float power = 0;
  for (Count bin = first; bin < end; ++bin) power += binPowers_[bin];
  powers_[band] = power;
  if (band < kNarrowBands || band >= framing_.lowBands) {
    densitiesDb_[band] = 10 * std::log10(power / bins);
    return;
  }
  double logSum = 0;
  for (Count bin = first; bin < end; ++bin) logSum += roughLog(binPowers_[bin]);
  densitiesDb_[band] = logSum / bins / kLogPerDb + kRoughnessDb + kGeometricBiasDb;
}

}  // namespace crossconv
