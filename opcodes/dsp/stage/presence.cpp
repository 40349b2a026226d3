#include "dsp/stage/presence.hpp"

#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kHoldSeconds = 0.06;
constexpr double kRatingSeconds = 0.7;
constexpr double kPartialsDb = 2.5;
constexpr double kPeakinessShare = 0.2;
// As ratios of power.
constexpr double kNoiseCrest = 50;
constexpr double kOpeningMargin = 1.8;
constexpr double kNoisyBelow = 2;
constexpr double kCleanAbove = 10;
// -75 dBFS: the hiss of a clean recording, which may be all the treble that a drone has.
constexpr double kHarmlessNoisePower = 3e-8;
// -31 dBFS: until the first frame is complete, the noise could be anything below this.
constexpr double kFirstPeakPower = 8e-4;
constexpr double kLeakCrest = 20, kLeakPeakMargin = 2;
// The output has few partials, and they may all lie on the room's peaks.
constexpr double kTonalMargin = 2;
constexpr double kSinkingOverLeaks = 4, kLeastOfLeaks = 0.1;
// A convolution magnifies what is left of a leak, so more than that is cut. Less for the
// loudspeakers, which share the player's bands.
constexpr double kCutPerLeak = 3, kReturnWeight = 0.5;
constexpr double kDoubtPerLeak = 5, kDeepestCut = 0.002;

}  // namespace

Presence::Presence(const Framing& framing)
    : floor_(framing),
      spill_(framing),
      return_(framing),
      shadow_(framing),
      holdSamples_(std::max(framing.samplesIn(kHoldSeconds), 2 * framing.hopSamples)),
      ratingShare_(shareOfStep(kRatingSeconds, 1 / framing.hopSeconds)),
      steadyPeakPower_(kFirstPeakPower) {
  for (Count b = 0; b < kStageBands; ++b) {
    // The fewer bins a band has, the more its noise varies from frame to frame.
    const double bins = framing.tellingBinsIn(b);
    noiseMargins_[b] = 1.3 + 6 / std::sqrt(bins) + 10 / bins;
  }
  ownShares_.fill(1);
}

void Presence::hearPeaks(double own, double partner, double loudspeakers) {
  spill_.hearPeak(partner * partner);
  return_.hearPeak(loudspeakers * loudspeakers);
  shadow_.hear(own * own, spill_.sourcePeakPower());
  // Beside a player who starts at once, a soft start is more likely playing than noise.
  if (steadyPeakPower_ == kFirstPeakPower && partner * partner > kFirstPeakPower) {
    steadyPeakPower_ = 0;
  }
  if (own * own > steadyPeakPower_ + kLeakPeakMargin * leakPeakPower()) heldSamples_ = holdSamples_;
}

void Presence::passBlock() {
  heldSamples_ -= kStageBlockSamples;
  shadow_.pass(kStageBlockSamples);
  spill_.passBlock();
  return_.passBlock();
}

void Presence::hearFrame(const ShortSpectrum& own, const PerBand& hum, Leak::Source partner,
                         Leak::Source loudspeakers) {
  floor_.update(own.densitiesDb());
  spill_.hearFrame(partner);
  return_.hearFrame(loudspeakers);
  PerBand leaks;
  PerBand notSpill;
  PerBand notReturn;
  for (Count b = 0; b < kStageBands; ++b) {
    leaks[b] = std::max(spill_.mostPower(b), kTonalMargin * return_.mostPower(b));
    const double noise = (floor_.isMeasured(b) ? floor_.powers()[b] : 0) + hum[b];
    notSpill[b] = noise + return_.likelyPower(b);
    notReturn[b] = noise + spill_.likelyPower(b);
  }
  spill_.learn(own.powers(), notSpill, !plays());
  return_.learn(own.powers(), notReturn, !plays());

  steadyPeakPower_ = kNoiseCrest * (floor_.totalPower() + sumOf(hum)) + kLeakCrest * sumOf(leaks);
  findPartials(own.peakinessDb());
  if (standsOut(own.powers(), hum, leaks)) {
    heldSamples_ = holdSamples_;
    hearBands(own.powers());
  } else if (plays() && floor_.isSinking() &&
             sumOf(own.powers()) > kSinkingOverLeaks * sumOf(leaks)) {
    heldSamples_ = holdSamples_;
  } else if (!plays()) {
    hearRest();
  }
}

void Presence::findPartials(const PerBand& peakinessDb) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(peakinessDb_[b], std::min(peakinessDb[b], 2 * kPartialsDb), kPeakinessShare);
    hasPartials_[b] = std::min(peakinessDb_[b], peakinessDb[b]) > kPartialsDb;
  }
}

bool Presence::standsOut(const PerBand& powers, const PerBand& hum, const PerBand& leaks) const {
  const double margin = plays() ? 1 : kOpeningMargin;
  double beyondAll = 0;
  double beyondLeaks = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const double leak = noiseMargins_[b] * leaks[b] + hum[b];
    // A chord that has sounded from the start fills the narrow bands, and is their floor so far.
    const double noise = plays() && hasPartials_[b] ? 0 : noiseMargins_[b] * floor_.powers()[b];
    beyondAll += std::max(0.0, powers[b] - margin * (noise + leak));
    beyondLeaks += std::max(0.0, powers[b] - margin * leak);
  }
  // One band's gain may be wrong, and what lies far under the leaks could not be used anyway.
  const double least = margin * kLeastOfLeaks * sumOf(leaks);
  return beyondAll > least || beyondLeaks > least + NoiseFloor::kLoudestPower;
}

double Presence::noiseIn(Count band) const {
  return floor_.totalPower() > kHarmlessNoisePower ? floor_.powers()[band] : 0;
}

void Presence::hearBands(const PerBand& powers) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(heard_[b], powers[b], ratingShare_);
    approach(noise_[b], floor_.isMeasured(b) ? noiseIn(b) : 0, ratingShare_);
    approach(leaked_[b], spill_.likelyPower(b) + kReturnWeight * return_.likelyPower(b),
             ratingShare_);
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
  // Where the player as a whole is hardly over the leaks, deep cuts would leave nothing of them.
  const double doubt = kDoubtPerLeak * sumOf(leaked_) / (sumOf(heard_) + kTinyPower);
  ownShares_[b] =
      std::max(1 - kCutPerLeak * leaked_[b] / heard, std::clamp(doubt * doubt, kDeepestCut, 0.5));
}

}  // namespace crossconv
