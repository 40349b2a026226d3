#include "dsp/partials/overtones.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace crossconv {
namespace {

// Linear interpolation then leaves images below -80 dB.
constexpr Count kPointsPerShortestCycle = 90;
// From the golden ratio, whose multiples spread most evenly.
constexpr double kScatter = 0.190983;
constexpr float kHighestStep = 0.49F;

// Reads a table whose length is a power of two, by a phase of 32 bits.
class Reader {
 public:
  explicit Reader(const std::vector<float>& cycle)
      : points_(cycle.data()),
        shift_(32 - floorLog2(static_cast<Count>(cycle.size()) - 1)),
        unit_(std::ldexp(1.0F, -shift_)) {}

  float operator()(std::uint32_t phase) const {
    const float* pair = points_ + (phase >> shift_);
    const auto fraction =
        static_cast<float>(static_cast<int>(phase & ((1U << shift_) - 1))) * unit_;
    return pair[0] + fraction * (pair[1] - pair[0]);
  }

 private:
  const float* points_;
  int shift_;
  float unit_;
};

std::uint32_t fixedPoint(float cycles) {
  return static_cast<std::uint32_t>(static_cast<std::int64_t>(std::ldexp(cycles, 32)));
}

}  // namespace

const Overtones* Overtones::of(Waveform waveform) {
  // Never destroyed: a host may exit while its audio thread still runs.
  static const std::array<const Overtones*, 3> all = {nullptr, new Overtones(Waveform::sawtooth),
                                                      new Overtones(Waveform::buzz)};
  return all[static_cast<int>(waveform)];
}

Overtones::Overtones(Waveform waveform) {
  const Count longest = ceilPowerOfTwo(kPointsPerShortestCycle * kHarmonics.back());
  std::vector<float> cosine(longest);
  for (Count n = 0; n < longest; ++n)
    cosine[n] = static_cast<float>(std::cos(2 * kPi * n / longest));
  const bool isSawtooth = waveform == Waveform::sawtooth;

  std::vector<float> sum(longest);
  double power = 0;
  Count harmonic = 0;
  for (std::size_t level = 0; level < kHarmonics.size(); ++level) {
    while (harmonic < kHarmonics[level]) {
      ++harmonic;
      const float amplitude = isSawtooth ? 1 / static_cast<float>(harmonic) : 1;
      // A sawtooth is a sum of sines, here shifted so that the first is a cosine. A buzz has its
      // phases scattered: aligned, they would peak at up to 13 times the partial's amplitude.
      const double cycles =
          isSawtooth ? (harmonic - 1) / 4.0 : kScatter * harmonic * (harmonic - 1);
      const Count shift = std::lround(cycles * longest);
      for (Count n = 0; n < longest; ++n) {
        sum[n] += amplitude * cosine[(harmonic * n + shift) & (longest - 1)];
      }
      power += amplitude * amplitude;
    }
    const Count stride = longest / ceilPowerOfTwo(kPointsPerShortestCycle * harmonic);
    for (Count n = 0; n <= longest; n += stride) {
      cycles_[level].push_back(static_cast<float>(sum[n % longest] / std::sqrt(power)) -
                               cosine[n % longest]);
    }
  }
}

// The richest table that fits is faded in as it gains room, so a glide meets no steps.
void Overtones::addTo(float* out, float phase, float step, float fromGain, float toGain,
                      Count count) const {
  const float fitting = kHighestStep / std::max(std::abs(step), 1e-6F);
  const Count level =
      std::upper_bound(kHarmonics.begin(), kHarmonics.end(), fitting) - kHarmonics.begin() - 1;
  if (level < 1) return;
  constexpr float kFadeSpan = 0.1F;
  const float share =
      std::min((fitting / static_cast<float>(kHarmonics[level]) - 1) / kFadeSpan, 1.0F);
  const Reader poorer(cycles_[level - 1]);
  const Reader richer(cycles_[level]);
  const float ramp = (toGain - fromGain) / static_cast<float>(count);
  const std::uint32_t advance = fixedPoint(step);
  std::uint32_t at = fixedPoint(phase);
  for (Count n = 0; n < count; ++n, at += advance, fromGain += ramp) {
    out[n] += fromGain * (share < 1 ? share * richer(at) + (1 - share) * poorer(at) : richer(at));
  }
}

}  // namespace crossconv
