#include "dsp/stage/presence.hpp"

namespace crossconv {
namespace {

constexpr double kHoldSeconds = 0.06;
// As ratios of power.
constexpr double kNoiseCrest = 50, kBuzzCrest = 200;
constexpr double kRumbleUnderBands = 3;  // over what the lowest holds
// A mere bound on a narrow band lies far over its noise already.
constexpr double kShareOfLooseBound = 0.25;
constexpr double kOpeningMargin = 1.8;
constexpr double kNoisyBelow = 2;
constexpr double kCleanAbove = 10;
// -85 dBFS in a band: the hiss of a clean recording, which may be all the treble that a drone has.
constexpr double kHarmlessNoisePower = 3e-9;
// -53 dBFS: a fainter tone that is steady is a fan or a transformer.
constexpr double kLoudestFanPower = 5e-6;
// -31 dBFS: until the first frame is complete, the noise could be anything below this.
constexpr double kFirstPeakPower = 8e-4;
// Of the leaks: what a sample's square may be, by their power and by their sources' peaks.
constexpr double kLeakCrest = 20, kLeakPeakMargin = 4;
// Of their power: what keeps the gate open, and what opens it. Less could not be used anyway.
constexpr double kLastingOfLeaks = 0.25, kOpeningOfLeaks = 0.6;
constexpr double kSinkingOverLeaks = 4, kSureOverDoubt = 4;

}  // namespace

Presence::Presence(const Framing& framing)
    : leaks(framing),
      floor_(framing),
      shadow_(framing),
      hindsight_(framing),
      holdSamples_(std::max(framing.samplesIn(kHoldSeconds), 2 * framing.hopSamples)),
      ratingShare_(framing.shareOfHop(kRatingSeconds)),
      noisePeakPower_(kFirstPeakPower) {
  for (Count b = 0; b < kStageBands; ++b) {
    // The fewer bins a band has, the more its noise varies from frame to frame.
    const double bins = framing.tellingBinsIn(b);
    noiseMargins_[b] = 1.3 + 6 / std::sqrt(bins) + 10 / bins;
  }
}

bool Presence::judge(double excess, double doubt) {
  if (excess <= doubt) return false;
  isSure_ = (isSure_ && plays()) || excess > kSureOverDoubt * doubt;
  heldSamples_ = holdSamples_;
  return true;
}

void Presence::hearPeaks(double own, double partner, double played) {
  leaks.hearPeaks(partner * partner, played * played);
  shadow_.hear(own * own, leaks.partnerPeakPower());
  // Beside a player who starts at once, a soft start is more likely playing than noise.
  if (noisePeakPower_ == kFirstPeakPower && partner * partner > kFirstPeakPower) {
    noisePeakPower_ = 0;
  }
  judge(own * own - noisePeakPower_,
        kLeakCrest * steadyLeakPower_ + kLeakPeakMargin * leaks.peakPower());
}

void Presence::passBlock() {
  heldSamples_ -= kStageBlockSamples;
  shadow_.pass(kStageBlockSamples);
  leaks.passBlock();
}

void Presence::hearFrame(const ShortSpectrum& own, double bassNotes, const PerBand& hum,
                         Leaks::Source partner, Leaks::Source played) {
  const double noiseBefore = floor_.totalPower();
  floor_.update(own.densitiesDb());
  // The floor may be a loose bound as yet, and a gain too high. Neither can exceed what is heard.
  const double heard = sumOf(own.powers());
  const double most = 3 * heard;
  const double noise = std::min(floor_.totalPower(), floor_.isMeasured() ? HUGE_VAL : most);
  const double underBands = kRumbleUnderBands * std::min(floor_.powers()[0], noise);
  noisePeakPower_ = kNoiseCrest * (noise + underBands) + kBuzzCrest * sumOf(hum);
  const double excess =
      powerBeyondNoise(leaks.hearFrame(own, partner, played, plays()), bassNotes, hum);
  steadyLeakPower_ = std::min(leaks.mostPower(), most);
  if (judge(excess, (plays() ? kLastingOfLeaks : kOpeningOfLeaks) * leaks.mostPower())) {
    hearBands(own.powers());
  } else if (!plays()) {
    hearRest();
  } else if (floor_.isSinking()) {
    judge(heard, kSinkingOverLeaks * leaks.mostPower());
  }
  leaks.rate(own, plays());

  const int findings = (sumOf(hum) > 0) + partner.isProved + played.isProved;
  review({heard, std::max(partner.spectra.power(), played.spectra.power()), leaks.mostPower()},
         std::exchange(findings_, findings) < findings || partner.isMoving ||
             (noiseBefore > 0 && floor_.totalPower() > 2 * noiseBefore));
}

/// The ratings belong to the sound that is kept, and go back with it.
void Presence::review(Hindsight::Powers powers, bool hasFoundMore) {
  if (stands()) standingNoisiness_ = noisiness_;
  if (hindsight_.retracts(powers, plays(), hasFoundMore)) {
    noisiness_ = standingNoisiness_;
    ++retractions_;
  }
}

double Presence::powerBeyondNoise(const PerBand& powers, double bassNotes,
                                  const PerBand& hum) const {
  const double margin = plays() ? 1 : kOpeningMargin;
  double beyondAll = 0;
  double beyondHum = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const bool isLoose = b < kNarrowBands && !floor_.isMeasured(b);
    const double noise = noiseMargins_[b] * floor_.powers()[b] * (isLoose ? kShareOfLooseBound : 1);
    beyondAll += std::max(0.0, powers[b] - margin * (noise + hum[b]));
    beyondHum += std::max(0.0, powers[b] - margin * hum[b]);
  }
  return std::max({beyondAll, beyondHum - NoiseFloor::kLoudestPower,
                   std::min(bassNotes, beyondHum) - margin * kLoudestFanPower});
}

double Presence::noiseIn(Count band) const {
  const double power = floor_.powers()[band];
  return power > kHarmlessNoisePower ? power : 0;
}

void Presence::hearBands(const PerBand& powers) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(heard_[b], powers[b], ratingShare_);
    approach(noise_[b], floor_.isMeasured(b) ? noiseIn(b) : 0, ratingShare_);
    approach(leaked_[b], leaks.likelyPower(b), ratingShare_);
    rateBand(b);
  }
  approach(fullness_, 1, ratingShare_);
  isRated_ = false;
}

/// A phrase may be replayed, and the rest after it shows noise that was not known while it lasted.
/// The ratings then stand, but the longer the rest, the sooner the next phrase replaces them.
void Presence::hearRest() {
  for (Count b = 0; b < kStageBands; ++b) {
    if (!isRated_) {
      noise_[b] = std::max(noise_[b], fullness_ * noiseIn(b));
      rateBand(b);
    }
    for (PerBand* average : {&heard_, &noise_, &leaked_}) approach((*average)[b], 0, ratingShare_);
  }
  approach(fullness_, 0, ratingShare_);
  isRated_ = true;
}

void Presence::rateBand(Count b) {
  const double heard = heard_[b] + kTinyPower;
  const double ratio = heard / (noise_[b] + leaked_[b] + kTinyPower / kCleanAbove);
  noisiness_[b] = smoothStep(std::log(kCleanAbove / ratio) / std::log(kCleanAbove / kNoisyBelow));
}

}  // namespace crossconv
