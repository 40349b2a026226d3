#include "dsp/stage/bass_notes.hpp"

#include "dsp/stage/short_spectrum.hpp"

namespace crossconv {
namespace {

// The samples are averaged down to about 3 kHz.
constexpr Count kPoints = 1024, kPointsPerHop = 64;
constexpr Count kFirstBin = 8, kGroupBins = 16;  // 23 and 47 Hz
// Of a group's geometric mean. Noise has under a hundredth of its power beyond this.
constexpr float kStandsOut = 10;
constexpr float kGoesOn = 0.1F;  // -10 dB

}  // namespace

BassNotes::BassNotes(const Framing& framing, Arena& arena)
    : stride_(framing.hopSamples / kPointsPerHop),
      endBin_(std::min(framing.firstBin[stageBandOf(850)] * kPoints / (2 * kPointsPerHop),
                       kPoints / 2)),
      transform_(&FrameTransform::ofSize(kPoints)),
      points_(arena.take<float>(kPoints)),
      windowed_(arena.take<float>(kPoints)),
      bins_(arena.take<float>(kPoints + 2)) {}

void BassNotes::reset() { std::fill_n(points_, kPoints, 0.0F); }

void BassNotes::hear(const float* hop) {
  float* const newest = std::copy(points_ + kPointsPerHop, points_ + kPoints, points_);
  for (Count i = 0; i < kPointsPerHop; ++i, hop += stride_) {
    newest[i] = std::reduce(hop, hop + stride_) / static_cast<float>(stride_);
  }
}

void BassNotes::measure() {
  power_ = 0;
  // A note that has ended is still in the spectrum.
  const auto meanSquareOfLast = [this](Count count) {
    const float* last = points_ + kPoints - count;
    return std::transform_reduce(last, last + count, last, 0.0F) / static_cast<float>(count);
  };
  if (meanSquareOfLast(2 * kPointsPerHop) <= kGoesOn * meanSquareOfLast(kPoints)) return;
  std::transform(points_, points_ + kPoints, transform_->window(), windowed_, std::multiplies());
  transform_->forward(bins_, windowed_);
  for (Count first = kFirstBin; first + kGroupBins <= endBin_; first += kGroupBins) {
    std::array<float, kGroupBins> powers;
    float logSum = 0;
    for (Count i = 0; i < kGroupBins; ++i) {
      const float* bin = bins_ + 2 * (first + i);
      powers[i] = bin[0] * bin[0] + bin[1] * bin[1] + ShortSpectrum::kLeastPower;
      logSum += roughLog(powers[i]);
    }
    const float noise = kStandsOut * std::exp(logSum / kGroupBins);
    for (const float power : powers) power_ += std::max(power - noise, 0.0F);
  }
}

}  // namespace crossconv
