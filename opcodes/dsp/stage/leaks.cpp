#include "dsp/stage/leaks.hpp"

#include <utility>

namespace crossconv {
namespace {

// The longest hall takes 2.4 s to fall by 60 dB.
constexpr double kLingerSeconds = 0.175;
constexpr float kMostOverLikely = 8;  // 9 dB

}  // namespace

Leaks::Leaks(const Framing& framing)
    : spill(framing),
      loudspeakers(framing),
      framing_(framing),
      peakKeptPerBlock_(1 - shareOfStep(kLingerSeconds, framing.sampleRate / kStageBlockSamples)),
      keptPerHop_(static_cast<float>(1 - framing.shareOfHop(kLingerSeconds))),
      keptPerRating_(static_cast<float>(1 - framing.shareOfHop(kRatingSeconds))) {}

void Leaks::hearPeaks(double partner, double played) {
  partnerPeak_ = std::max(partnerPeak_, partner);
  playedPeak_ = std::max(playedPeak_, played);
}

void Leaks::passBlock() {
  partnerPeak_ *= peakKeptPerBlock_;
  playedPeak_ *= peakKeptPerBlock_;
}

PerBand Leaks::hearFrame(const ShortSpectrum& own, Source partner, Source played) {
  const bool wereFound = std::exchange(areFound_, partner.isProved || played.isProved);
  if (!wereFound && !areFound_) return own.powers();
  if (!areFound_) {
    lingering_ = heard_ = leaked_ = {};
    mostPower_ = 0;
    ratings_ = 0;
  }
  powers_ = {};
  const auto predict = [this](Leak& leak, Source source) {
    if (!source.isProved) return leak.predictNothing();
    leak.addTo(powers_, source.spectra, static_cast<float>(source.leastGain));
  };
  predict(spill, partner);
  predict(loudspeakers, played);

  // A tone may move onto one of the room's peaks, whatever its bin has shown so far.
  const auto spillGain = static_cast<float>(spill.largestGain() / 2);
  const auto returnGain = static_cast<float>(loudspeakers.largestGain() / 2);
  PerBin beyond;
  for (Count i = 0; i < framing_.bins; ++i) {
    const float onPeak =
        spillGain * partner.spectra.ringing()[i] + returnGain * played.spectra.ringing()[i];
    lingering_[i] = std::max({powers_[i], onPeak, keptPerHop_ * lingering_[i]});
    beyond[i] = std::max(own.binPowers()[i] - kMostOverLikely * lingering_[i], 0.0F);
  }
  bandPowers_ = framing_.byBand(powers_);
  mostPower_ = std::max(sumOf(bandPowers_), keptPerHop_ * mostPower_);
  return framing_.byBand(beyond);
}

/// The shares stand through a rest. But the longer that is, the sooner the next phrase replaces
/// them.
void Leaks::rate(const ShortSpectrum& own, bool plays) {
  keptOfPhrase_ *= keptPerRating_;
  if (!areFound_ || !plays) return;
  const float kept = std::exchange(keptOfPhrase_, 1);
  for (Count i = 0; i < framing_.bins; ++i) {
    heard_[i] = kept * heard_[i] + own.binPowers()[i];
    leaked_[i] = kept * leaked_[i] + powers_[i];
  }
  ++ratings_;
}

}  // namespace crossconv
