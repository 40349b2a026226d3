#include "dsp/stage/leaks.hpp"

#include <utility>

#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

// A hall takes 2.4 s to fall by 60 dB, and up to 8 s if a resting microphone shows it.
constexpr double kLingerSeconds = 0.175, kLongestLingerSeconds = 0.6;
constexpr float kMostOverLikely = 8;  // 9 dB
// A convolution magnifies what is left of a leak, so more than that is cut.
constexpr float kCutPerLeak = 1.5F, kDeepestCut = 0.001F;
constexpr float kHiddenShare = 0.2F, kClearShare = 0.8F;
constexpr float kOfNotchSides = 0.35F, kCarriedPerBin = 0.9F;

}  // namespace

Leaks::Leaks(const Framing& framing)
    : spill(framing),
      loudspeakers(framing),
      framing_(framing),
      peakKeptPerBlock_(1 - shareOfStep(kLingerSeconds, framing.sampleRate / kStageBlockSamples)),
      keptPerHop_(static_cast<float>(1 - framing.shareOfHop(kLingerSeconds))),
      mostKeptPerHop_(static_cast<float>(1 - framing.shareOfHop(kLongestLingerSeconds))),
      keptPerRating_(static_cast<float>(1 - framing.shareOfHop(kRatingSeconds))) {}

void Leaks::hearPeaks(double partner, double played) {
  partnerPeak_ = std::max(partnerPeak_, partner);
  playedPeak_ = std::max(playedPeak_, played);
}

void Leaks::passBlock() {
  partnerPeak_ *= peakKeptPerBlock_;
  playedPeak_ *= peakKeptPerBlock_;
}

CROSSCONV_WIDE PerBand Leaks::hearFrame(const ShortSpectrum& own, Source partner, Source played,
                                        bool plays) {
  const bool wereFound = std::exchange(areFound_, partner.isFound() || played.isFound());
  if (!wereFound && !areFound_) return own.powers();
  // What cancelling leaves may hold the gate open. But to cut it would colour more than it cleans.
  if (std::exchange(cuts_, partner.isProved || played.isProved) && !cuts_) {
    heard_ = leaked_ = {};
    ratings_ = 0;
  }
  if (!areFound_) {
    lingering_ = {};
    mostPower_ = 0;
  }
  powers_ = {};
  const auto predict = [this](Leak& leak, Source source) {
    if (!source.isFound()) return leak.predictNothing();
    leak.addTo(powers_, source.spectra, source.isProved, static_cast<float>(source.leastGain));
  };
  predict(spill, partner);
  predict(loudspeakers, played);

  const auto lingered = [kept = keptPerHop_, most = plays ? 0 : mostKeptPerHop_](auto leak,
                                                                                 auto heard) {
    return std::max(kept * leak, std::min(most * leak, heard));
  };
  PerBin beyond;
  for (Count i = 0; i < framing_.bins; ++i) {
    lingering_[i] = std::max(powers_[i], lingered(lingering_[i], own.binPowers()[i]));
    beyond[i] = std::max(own.binPowers()[i] - kMostOverLikely * lingering_[i], 0.0F);
  }
  bandPowers_ = framing_.byBand(powers_);
  mostPower_ = std::max(sumOf(bandPowers_), lingered(mostPower_, sumOf(own.powers())));
  return framing_.byBand(beyond);
}

/// The shares stand through a rest. But the longer that is, the sooner the next phrase replaces
/// them.
CROSSCONV_WIDE void Leaks::rate(const ShortSpectrum& own, bool plays) {
  keptOfPhrase_ *= keptPerRating_;
  if (!cuts_ || !plays) return;
  const float kept = std::exchange(keptOfPhrase_, 1);
  for (Count i = 0; i < framing_.bins; ++i) {
    heard_[i] = kept * heard_[i] + own.binPowers()[i];
    leaked_[i] = kept * leaked_[i] + powers_[i];
  }
  ++ratings_;
}

PerBin Leaks::ownShares() const {
  PerBin shares;
  for (Count i = 0; i < kStageBins; ++i) {
    const float leakShare = leaked_[i] / (heard_[i] + ShortSpectrum::kLeastPower);
    shares[i] = std::max(1 - kCutPerLeak * leakShare, kDeepestCut);
  }
  fillNotches(shares);
  std::fill_n(shares.begin(), kFirstStageBin, shares[kFirstStageBin]);
  return shares;
}

/// Under one of the leak's partials the player cannot be measured. But a drum goes on there as on
/// both sides, and with a response of that pitch it is all that would be heard.
void Leaks::fillNotches(PerBin& shares) const {
  // The player's power in the nearest clear bins on one side, fading with the distance.
  const auto carried = [&](float own, Count bin) {
    const float clear =
        std::clamp((shares[bin] - kHiddenShare) / (kClearShare - kHiddenShare), 0.0F, 1.0F);
    return clear * shares[bin] * heard_[bin] + (1 - clear) * kCarriedPerBin * own;
  };
  RecentSpectra::Row below{};
  for (Count i = 1; i < RecentSpectra::kBins; ++i) below[i] = carried(below[i - 1], i);
  float above = 0;
  for (Count i = RecentSpectra::kBins - 1; i >= kFirstStageBin; --i) {
    above = carried(above, i);
    const float own = kOfNotchSides * std::min(below[i], above);
    shares[i] = std::clamp(own / (heard_[i] + ShortSpectrum::kLeastPower), shares[i], 1.0F);
  }
}

}  // namespace crossconv
