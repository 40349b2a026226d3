#include "dsp/stage/presence.hpp"

#include <numeric>

#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kHoldSeconds = 0.06;
constexpr double kPeakSeconds = 0.2;
constexpr double kRatingSeconds = 0.7;
constexpr double kPartialsDb = 2.5;
constexpr double kPeakinessShare = 0.2;
// As ratios of power.
constexpr double kNoiseCrest = 50;
constexpr double kSpillMargin = 4;
constexpr double kOpeningMargin = 1.8;
constexpr double kNoisyBelow = 2;
constexpr double kCleanAbove = 10;
// -75 dBFS: the hiss of a clean recording, which may be all the treble that a drone has.
constexpr double kHarmlessNoisePower = 3e-8;
// -31 dBFS: until the first frame is complete, the noise could be anything below this.
constexpr double kFirstPeakPower = 8e-4;

double sumOf(const PerBand& powers) { return std::accumulate(powers.begin(), powers.end(), 0.0); }

}  // namespace

Presence::Presence(const Framing& framing)
    : floor_(framing),
      rest_(framing),
      shadow_(framing),
      holdSamples_(std::max(framing.samplesIn(kHoldSeconds), 2 * framing.hopSamples)),
      peakLossPerSample_(shareOfStep(kPeakSeconds, framing.sampleRate)),
      ratingShare_(shareOfStep(kRatingSeconds, 1 / framing.hopSeconds)),
      noisePeakPower_(kFirstPeakPower) {
  for (Count b = 0; b < kStageBands; ++b) {
    // The fewer bins a band has, the more its noise varies from frame to frame.
    const double bins = framing.tellingBinsIn(b);
    noiseMargins_[b] = 1.3 + 6 / std::sqrt(bins) + 10 / bins;
  }
}

void Presence::hearPeaks(double own, double other) {
  otherPeakPower_ = std::max(otherPeakPower_, other * other);
  shadow_.hear(own * own, otherPeakPower_);
  // Beside a player who starts at once, a soft start is more likely playing than noise.
  if (noisePeakPower_ == kFirstPeakPower && otherPeakPower_ > kFirstPeakPower) noisePeakPower_ = 0;
  const double spillPeakPower = kSpillMargin * rest_.largestShare() * otherPeakPower_;
  if (own * own > noisePeakPower_ + spillPeakPower) heldSamples_ = holdSamples_;
}

void Presence::pass(Count samples) {
  heldSamples_ -= samples;
  shadow_.pass(samples);
  otherPeakPower_ *= std::max(0.0, 1 - peakLossPerSample_ * static_cast<double>(samples));
}

void Presence::hearFrame(const ShortSpectrum& own, const ShortSpectrum& other,
                         double pathPowerGain) {
  floor_.update(own.densitiesDb());
  rest_.update(own.powers(), other.powers(), pathPowerGain, !plays());
  noisePeakPower_ = kNoiseCrest * floor_.totalPower();
  findPartials(own.peakinessDb());
  if (standsOut(own.powers())) {
    heldSamples_ = holdSamples_;
    hearBands(own.powers());
  } else if (plays() && floor_.isSinking() && sumOf(own.powers()) > sumOf(rest_.powers())) {
    heldSamples_ = holdSamples_;
  } else if (!plays() && !isRated_) {
    rateAgainstRest();
  }
}

void Presence::findPartials(const PerBand& peakinessDb) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(peakinessDb_[b], std::min(peakinessDb[b], 2 * kPartialsDb), kPeakinessShare);
    hasPartials_[b] = std::min(peakinessDb_[b], peakinessDb[b]) > kPartialsDb;
  }
}

bool Presence::standsOut(const PerBand& powers) const {
  const double margin = plays() ? 1 : kOpeningMargin;
  double beyondSpill = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const double spill = kSpillMargin * rest_.powers()[b];
    // A chord that has sounded from the start fills the narrow bands, and is their floor so far.
    const double noise = plays() && hasPartials_[b] ? 0 : noiseMargins_[b] * floor_.powers()[b];
    if (powers[b] > margin * (noise + spill)) return true;
    beyondSpill += std::max(0.0, powers[b] - margin * spill);
  }
  return beyondSpill > NoiseFloor::kLoudestPower;
}

double Presence::noiseIn(Count band) const {
  return floor_.totalPower() > kHarmlessNoisePower ? floor_.powers()[band] : 0;
}

void Presence::hearBands(const PerBand& powers) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(heard_[b], powers[b], ratingShare_);
    approach(foreign_[b], (floor_.isMeasured(b) ? noiseIn(b) : 0) + rest_.provenPower(b),
             ratingShare_);
    rateBand(b);
  }
  approach(fullness_, 1, ratingShare_);
  isRated_ = false;
}

/// A phrase may be replayed, and the rest after it shows noise that was not known while it lasted.
void Presence::rateAgainstRest() {
  for (Count b = 0; b < kStageBands; ++b) {
    foreign_[b] = std::max(foreign_[b], fullness_ * noiseIn(b));
    rateBand(b);
  }
  isRated_ = true;
}

void Presence::rateBand(Count b) {
  const double ratio = (heard_[b] + kTinyPower) / (foreign_[b] + kTinyPower / kCleanAbove);
  noisiness_[b] = smoothStep(std::log(kCleanAbove / ratio) / std::log(kCleanAbove / kNoisyBelow));
}

}  // namespace crossconv
