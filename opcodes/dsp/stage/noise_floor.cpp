#include "dsp/stage/noise_floor.hpp"

#include <numeric>

namespace crossconv {
namespace {

constexpr double kBinScatterDb = 7;  // 5.6 dB, and more since neighbouring bins are alike
constexpr double kScatters = 3;
constexpr double kSteadyDb = 0.5;
constexpr double kAlikeDb = 2;
constexpr double kCreepDbPerSegment = 0.03;
constexpr double kSteepestDbPerOctave = 6.5;
constexpr double kSlopeSlackDb = 6;
// In a bin. What is steady for a second and under this is noise, even if as steep as rumble.
constexpr double kRumbleDb = -56;

constexpr double kSinkingDb = 1.2;
constexpr double kQuietestDb = -170;

}  // namespace

NoiseFloor::NoiseFloor(const Framing& framing) : framing_(framing) {
  for (Count b = 0; b < kStageBands; ++b) {
    const double topHz = kStageBandEdgesHz[b + 1];
    bands_[b].scatterDb = kBinScatterDb / std::sqrt(framing.tellingBinsIn(b));
    bands_[b].slopeDb = -kSteepestDbPerOctave * std::log2(kStageBandEdgesHz[b] * topHz) / 2;
  }
  pastLowsDb_.fill(kQuietestDb);
}

void NoiseFloor::update(const PerBand& densitiesDb) {
  ++hops_;
  for (Count b = 0; b < kStageBands; ++b) {
    Band& band = bands_[b];
    // One frame may be low by chance, and among hours of frames very low.
    const double scatters = band.isMeasured ? 2 * kScatters : kScatters;
    band.floorDb = std::min(band.floorDb, densitiesDb[b] + scatters * band.scatterDb);
    band.sumDb += densitiesDb[b];
    if (hops_ % kSegmentHops == 0) endSegment(band);
  }
  if (hops_ % kSegmentHops == 0) adoptSteadyBands();
  limitPowers();
  watchSinking(densitiesDb);
}

void NoiseFloor::endSegment(Band& band) const {
  const Count segments = hops_ / kSegmentHops;
  const double levelDb = band.sumDb / kSegmentHops;
  const double chanceDb = kScatters * band.scatterDb / std::sqrt(kSegmentHops);
  band.sumDb = 0;
  band.segmentsDb[segments % kSegments] = levelDb;
  band.floorDb = std::min(band.floorDb, levelDb + chanceDb);
  if (segments < kSegments) return;

  const auto& all = band.segmentsDb;
  const auto [lowest, highest] = std::minmax_element(all.begin(), all.end());
  band.isSteady = *highest - *lowest <= 1.3 * chanceDb + kSteadyDb;
  band.meanDb = std::accumulate(all.begin(), all.end(), 0.0) / kSegments;
}

/// More gain raises every band alike. A rise in only some is a breath or a brush, unless it stays
/// for minutes.
void NoiseFloor::adoptSteadyBands() {
  double leastRiseDb = HUGE_VAL;
  for (Count b = 0; b < framing_.lowBands; ++b) {
    leastRiseDb = std::min(leastRiseDb, std::max(bands_[b].meanDb - bands_[b].floorDb, 0.0));
  }
  const double mostRiseDb =
      kCreepDbPerSegment + (leastRiseDb > kAlikeDb ? leastRiseDb + kAlikeDb : 0);
  for (Band& band : bands_) {
    if (!band.isSteady) continue;
    const bool isKnown = band.isMeasured && band.floorDb > kQuietestDb;
    band.floorDb = std::min(band.meanDb, isKnown ? band.floorDb + mostRiseDb : HUGE_VAL);
    band.isMeasured = true;
  }
  const auto isQuiet = [](const Band& band) { return band.isSteady && band.meanDb < kRumbleDb; };
  if (!std::all_of(bands_.begin(), bands_.begin() + framing_.lowBands, isQuiet)) return;
  for (Band& band : bands_) band.quietDb = band.floorDb;
}

void NoiseFloor::limitPowers() {
  double anchorDb = HUGE_VAL;
  for (Count b = kStageBands - 1; b >= 0; --b) {
    const Band& band = bands_[b];
    const double mostDb = std::max(anchorDb + band.slopeDb + kSlopeSlackDb, band.quietDb);
    if (b < framing_.lowBands) anchorDb = std::min(anchorDb, band.floorDb - band.slopeDb);
    const double floorDb = std::max(std::min(band.floorDb, mostDb), kQuietestDb);
    powers_[b] = framing_.binsIn(b) * std::exp(kLogPerDb * floorDb);
  }
  totalPower_ = sumOf(powers_);
  if (totalPower_ <= kLoudestPower) return;
  for (double& power : powers_) power *= kLoudestPower / totalPower_;
  totalPower_ = kLoudestPower;
}

void NoiseFloor::watchSinking(const PerBand& densitiesDb) {
  double sumDb = 0;
  double weights = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    if (framing_.binsIn(b) == 0) continue;
    sumDb += std::min(densitiesDb[b], bands_[b].floorDb) / bands_[b].scatterDb;
    weights += 1 / bands_[b].scatterDb;
  }
  const double lowDb = weights > 0 ? sumDb / weights : kQuietestDb;
  double& pastDb = pastLowsDb_[hops_ % kSinkingHops];
  isSinking_ = lowDb > kQuietestDb && lowDb < pastDb - kSinkingDb;
  pastDb = lowDb;
}

}  // namespace crossconv
