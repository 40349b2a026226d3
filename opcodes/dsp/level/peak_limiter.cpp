#include "dsp/level/peak_limiter.hpp"

#include <array>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr Count kChunkSamples = 64;
constexpr double kAttackSeconds = 0.001;
// Half a cycle of 20 Hz, so that the gain does not move between the crests of a bass note.
constexpr double kHoldSeconds = 0.025;
constexpr double kNearTheCeiling = 1.01;

}  // namespace

PeakLimiter::PeakLimiter(const Settings& settings, Arena& /*arena*/)
    : ceiling_(settings.ceiling),
      threshold_(settings.ceiling),
      attackRatio_(1 + shareOfStep(kAttackSeconds, settings.sampleRate)),
      releaseShare_(shareOfStep(settings.releaseSeconds, settings.sampleRate)),
      holdSamples_(static_cast<Count>(kHoldSeconds * settings.sampleRate)) {}

void PeakLimiter::process(double* outLeft, double* outRight, const double* left,
                          const double* right, Count count) {
  const FlushDenormals flush;
  std::array<double, kChunkSamples> allowedGains;  // NOLINT(*-member-init): written before read
  for (Count first = 0; first < count; first += kChunkSamples) {
    const Count size = std::min(kChunkSamples, count - first);
    if (isIdleFor(left + first, right + first, size)) {
      for (Count i = first; i < first + size; ++i) {
        const double sample = left[i];
        outRight[i] = right[i];
        outLeft[i] = sample;
      }
      continue;
    }
    double allowed = 1;
    for (Count i = size - 1; i >= 0; --i) {
      const double peak =
          std::max(std::abs(guard_(left[first + i])), std::abs(guard_(right[first + i])));
      allowed = std::min(allowed * attackRatio_, ceiling_ / std::max(peak, ceiling_));
      allowedGains[i] = allowed;
    }
    for (Count i = 0; i < size; ++i) {
      follow(allowedGains[i]);
      const double gain = 1 - reduction_;
      // The clamps only take up rounding.
      const double limitedLeft = std::clamp(guard_(left[first + i]) * gain, -ceiling_, ceiling_);
      outRight[first + i] = std::clamp(guard_(right[first + i]) * gain, -ceiling_, ceiling_);
      outLeft[first + i] = limitedLeft;
    }
  }
}

bool PeakLimiter::isIdleFor(const double* left, const double* right, Count count) const {
  if (1 - reduction_ != 1) return false;
  int excesses = 0;
  for (Count i = 0; i < count; ++i) {
    excesses += std::abs(left[i]) <= threshold_ ? 0 : 1;
    excesses += std::abs(right[i]) <= threshold_ ? 0 : 1;
  }
  return excesses == 0;
}

void PeakLimiter::follow(double allowedGain) {
  if (allowedGain < 1 && allowedGain < (1 - reduction_) * kNearTheCeiling) {
    samplesToRelease_ = holdSamples_;
  } else if (samplesToRelease_ > 0) {
    --samplesToRelease_;
  } else {
    approach(reduction_, 0, releaseShare_);
  }
  reduction_ = std::max(reduction_, 1 - allowedGain);
}

}  // namespace crossconv
