#include "dsp/stage/recent_spectra.hpp"

#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

// A usual hall: a third is early sound, and the rest takes 2 s to fall by 60 dB.
constexpr float kEarlyShare = 0.35F;
constexpr double kRingSeconds = 0.15;

}  // namespace

RecentSpectra::RecentSpectra(const Framing& framing)
    : bins_(framing.bins),
      ringShare_(static_cast<float>(framing.shareOfHop(kRingSeconds))),
      ringHops_(framing.hopsIn(40 * kRingSeconds)) {}

CROSSCONV_WIDE void RecentSpectra::hear(const ShortSpectrum& spectrum) {
  silentHops_ = spectrum.isSilent() ? silentHops_ + 1 : 0;
  if (silentHops_ > ringHops_) return;
  power_ = sumOf(spectrum.powers());
  newest_ = (newest_ + kFrames - 1) % kFrames;
  Phasors& now = phases_[newest_];
  const float* bins = spectrum.bins();
  const float* powers = spectrum.binPowers();
  for (Count i = kFirstStageBin; i < std::min(bins_, kBins); ++i) {
    const float scale = 1 / std::sqrt(powers[i] + kTellingPower);
    now.real[i] = scale * bins[2 * i];
    now.imaginary[i] = scale * bins[2 * i + 1];
    powers_[i] = (powers_[i] + powers[i]) / 2;
  }
  for (Count i = kFirstStageBin; i < bins_; ++i) {
    tails_[i] += ringShare_ * (powers[i] - tails_[i]);
    ringing_[i] = kEarlyShare * powers[i] + (1 - kEarlyShare) * tails_[i];
  }
}

}  // namespace crossconv
