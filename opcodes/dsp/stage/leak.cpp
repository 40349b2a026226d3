#include "dsp/stage/leak.hpp"

#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kSegmentSeconds = 0.25;
// A usual hall: a third is early sound, and the rest takes 1.8 s to fall by 60 dB.
constexpr double kEarlyShare = 0.35;
constexpr double kRingSeconds = 0.13;
// The longest takes 2.4 s.
constexpr double kLingerSeconds = 0.175;
constexpr double kLeastGain = 1e-6;
// The share of its error, in dB, by which a gain moves in a segment. Under a player it follows the
// quietest moments, and in a rest the loudest.
constexpr double kPlayingFall = 0.8, kPlayingRise = 0.08;
constexpr double kRestingFall = 0.15, kRestingRise = 0.4;
// A band that is louder than this is the player's, and its gain only drifts up.
constexpr double kPlausibleExcess = 8;
constexpr double kDrift = 1.03;
constexpr double kMostOverDriest = 50, kMostOverNeighbour = 3;

}  // namespace

Leak::Leak(const Framing& framing)
    : segmentHops_(framing.hopsIn(kSegmentSeconds)),
      lowBands_(std::max<Count>(framing.lowBands, 1)),
      ringShare_(shareOfStep(kRingSeconds, 1 / framing.hopSeconds)),
      keptPerHop_(1 - shareOfStep(kLingerSeconds, 1 / framing.hopSeconds)),
      peakKeptPerBlock_(1 - shareOfStep(kLingerSeconds, framing.sampleRate / kStageBlockSamples)) {
  learnt_.fill(1);
  likely_.fill(1);
}

void Leak::hearFrame(Source source) {
  for (Count b = 0; b < kStageBands; ++b) {
    approach(tails_[b], source.powers[b], ringShare_);
    ringing_[b] = kEarlyShare * source.powers[b] + (1 - kEarlyShare) * tails_[b];
    lingering_[b] = std::max(ringing_[b], keptPerHop_ * lingering_[b]);
    gains_[b] =
        std::max(std::min({likely_[b], source.mostGains[b], source.mostGain}), source.leastGain);
  }
  largestGain_ = *std::max_element(gains_.begin(), gains_.begin() + lowBands_);
}

void Leak::learn(const PerBand& heard, const PerBand& rest, bool playerRests) {
  hasRested_ = hasRested_ && playerRests;
  for (Count b = 0; b < kStageBands; ++b) {
    heardSums_[b] += heard[b];
    restSums_[b] += rest[b];
    sourceSums_[b] += ringing_[b];
  }
  if (++hops_ % segmentHops_ == 0) endSegment();
}

void Leak::endSegment() {
  for (Count b = 0; b < kStageBands; ++b) {
    if (heardSums_[b] < kTinyPower || sourceSums_[b] < kTinyPower) continue;
    const double predicted = learnt_[b] * sourceSums_[b];
    const double excess = heardSums_[b] / (predicted + restSums_[b]);
    double change = 1;
    if (heardSums_[b] < predicted) {
      change = std::pow(heardSums_[b] / predicted,
                        hasRested_ && excess > 0.1 ? kRestingFall : kPlayingFall);
    } else if (excess > 1 && hasRested_) {
      change = std::pow(excess, kRestingRise);
    } else if (excess > 1) {
      change = excess < kPlausibleExcess ? std::pow(excess, kPlayingRise) : kDrift;
    }
    learnt_[b] = std::clamp(learnt_[b] * change, kLeastGain, 1.0);
  }
  // Where the player leaves no gap, the other bands tell what the room can do.
  const double driest = *std::min_element(learnt_.begin(), learnt_.begin() + lowBands_);
  for (Count b = 0; b < kStageBands; ++b) {
    const double neighbour =
        std::min(learnt_[std::max<Count>(b - 1, 0)], learnt_[b + 1 < lowBands_ ? b + 1 : b]);
    likely_[b] = std::min(
        {learnt_[b], kMostOverDriest * driest * roomColour(b), kMostOverNeighbour * neighbour});
  }
  if (largestGain_ == 0) meanGain_ = 0;
  measuredGain_ = hasRested_ && sumOf(heardSums_) > 4 * sumOf(restSums_)
                      ? largestGain_
                      : std::min(measuredGain_, largestGain_);
  const double sourceSum = sumOf(sourceSums_);
  if (sourceSum > kTinyPower) {
    approach(
        meanGain_,
        std::transform_reduce(gains_.begin(), gains_.end(), sourceSums_.begin(), 0.0) / sourceSum,
        0.25);
  }
  hasRested_ = true;
  heardSums_ = restSums_ = sourceSums_ = {};
}

}  // namespace crossconv
