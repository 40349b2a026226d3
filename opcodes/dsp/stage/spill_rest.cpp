#include "dsp/stage/spill_rest.hpp"

#include "dsp/level/followers.hpp"
#include "dsp/stage/spill_path.hpp"

namespace crossconv {
namespace {

constexpr double kRoomDbPerSecond = 25;
constexpr double kSegmentSeconds = 0.5;
constexpr double kRisePerSegment = 1.1;
// As ratios of power.
constexpr double kRestOverPath = 100;
constexpr double kRestOverLowest = 4;
constexpr double kRestOverDriestBand = 50;
constexpr double kLeastRestOverPath = 0.003;

}  // namespace

SpillRest::SpillRest(const Framing& framing)
    : segmentHops_(framing.hopsIn(kSegmentSeconds)),
      keptPerHop_(std::pow(10, -kRoomDbPerSecond * framing.hopSeconds / 10)) {
  lowestShares_.fill(1);
}

void SpillRest::update(const PerBand& own, const PerBand& source, double pathPowerGain,
                       bool playerRests) {
  hasRested_ = hasRested_ && playerRests;
  const double driest = *std::min_element(lowestShares_.begin(), lowestShares_.end());
  const double most = std::min({std::max(kLargestSpillShare, pathPowerGain),
                                kRestOverPath * pathPowerGain, kRestOverDriestBand * driest});
  largestShare_ = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const double share = std::max(std::min(most, kRestOverLowest * lowestShares_[b]),
                                  kLeastRestOverPath * pathPowerGain);
    ringing_[b] = std::max(source[b], keptPerHop_ * ringing_[b]);
    powers_[b] = share * ringing_[b];
    largestShare_ = std::max(largestShare_, share);
    ownSums_[b] += own[b];
    sourceSums_[b] += source[b];
  }
  if (++hops_ % segmentHops_ == 0) endSegment();
}

void SpillRest::endSegment() {
  for (Count b = 0; b < kStageBands; ++b) {
    if (ownSums_[b] < kTinyPower || sourceSums_[b] < kTinyPower) continue;
    lowestShares_[b] = std::min(kRisePerSegment * lowestShares_[b], ownSums_[b] / sourceSums_[b]);
    if (hasRested_) provenShares_[b] = lowestShares_[b];
  }
  hasRested_ = true;
  ownSums_ = {};
  sourceSums_ = {};
}

}  // namespace crossconv
