#include "dsp/level/auto_level.hpp"

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr double kWetReleaseSeconds = 0.1;
constexpr double kMatchSeconds = 0.18;
constexpr double kBudgetSeconds = 3;
constexpr double kRiseSeconds = 0.03;
constexpr double kRoundingSeconds = 0.0005;
constexpr double kCrestSeconds = 0.002;
constexpr double kLetGoSeconds = 0.05;
// Ratios of power.
constexpr double kShortHeadroom = 2.5;    // 4 dB
constexpr double kPeakHeadroom = 14;      // 11.5 dB
constexpr double kAllowance = 1.26;       // 1 dB: a convolution spreads its energy over more time
constexpr double kMaxCorrection = 4;      // 6 dB
constexpr double kFaintestWet = 1e-8;     // -80 dB
constexpr double kFaintestOutput = 0.01;  // -20 dB
constexpr double kSwellAhead = 3;    // the most that leaves the crests of a steady bass note alone
constexpr double kSteepestRise = 4;  // 13 dB in kRiseSeconds
// After a short hit the gain stands still, so a deeper cut would swallow its whole tail.
constexpr double kMinCorrection = 0.125;  // -9 dB

double squared(double value) { return value * value; }
double eighthPower(double value) { return squared(squared(squared(value))); }

}  // namespace

AutoLevel::AutoLevel(const Settings& settings, Arena& /*arena*/)
    : inverseFullScale_(1 / settings.fullScale),
      maxPowerGain_(std::pow(10, settings.maxGainDb / 10)),
      faintestWet_(std::min(kFaintestWet, kFaintestOutput / maxPowerGain_)),
      shortShare_(shareOfStep(PlayersLoudness::kShortSeconds, settings.sampleRate)),
      releaseShare_(shareOfStep(PlayersLoudness::kReleaseSeconds, settings.sampleRate)),
      wetReleaseShare_(shareOfStep(kWetReleaseSeconds, settings.sampleRate)),
      matchShare_(shareOfStep(kMatchSeconds, settings.sampleRate)),
      budgetShare_(shareOfStep(kBudgetSeconds, settings.sampleRate)),
      riseShare_(shareOfStep(kRiseSeconds, settings.sampleRate)),
      roundingShare_(shareOfStep(kRoundingSeconds, settings.sampleRate)),
      crestShare_(shareOfStep(kCrestSeconds, settings.sampleRate)),
      letGoStep_(1 / (kLetGoSeconds * settings.sampleRate)),
      players_(settings.sampleRate) {}

void AutoLevel::process(double* out, const double* wet, const double* firstPlayer,
                        const double* secondPlayer, bool hold, Count count) {
  const FlushDenormals flush;
  for (Count i = 0; i < count; ++i) {
    const double sample = guard_(wet[i]);
    const double scaled = sample * inverseFullScale_;
    const PlayersLoudness::Reading players = players_.next(
        guard_(firstPlayer[i]) * inverseFullScale_, guard_(secondPlayer[i]) * inverseFullScale_);
    adapt(players, scaled * scaled);
    const double automatic = nextSmoothGain(players.peak, scaled * scaled);
    if (hold) {
      heldGain_ = gain_;
      heldRest_ = 1;
    } else {
      heldRest_ = std::max(0.0, heldRest_ - letGoStep_);
      gain_ = automatic + smoothStep(heldRest_) * (heldGain_ - automatic);
    }
    out[i] = sample * gain_;
  }
}

/// Rounding makes the gain late, and two things make up for that. A swell is cut ahead, the more
/// the steeper it is. A jump is bounded by the wet sound's mean fourth power, which answers on the
/// first sample and yet has no corner, as a maximum would.
double AutoLevel::nextSmoothGain(double playersPeak, double wetSquare) {
  const double peak = std::max(kPeakHeadroom * playersLoudest_, playersPeak) + kTinyPower;
  approach(wetFront_, wetSquare, crestShare_);
  const double expected = kSwellAhead * squared(wetFront_) / (wetLoudest_ + kTinyPower);
  const double attenuation = attenuation_.next(
      std::sqrt(std::max(1 / (powerGain_ + kTinyPower), expected / peak)), roundingShare_);
  const double allowed = allowedPeak_.next(peak - kTinyPower, roundingShare_);
  approach(wetCrest_, squared(wetSquare), crestShare_);
  const double allowedCrest = squared(allowed * squared(attenuation));
  return std::sqrt(allowed / (std::sqrt(allowedCrest + wetCrest_) + squared(kTinyPower)));
}

/// The most gain that is no blast, whatever the averages still remember.
double AutoLevel::nextCeiling(const PlayersLoudness::Reading& players, double wetSquare) {
  holdPeak(playersLoudest_, players.power, releaseShare_ * players.activity);
  approach(wetPower_, wetSquare, shortShare_);
  holdPeak(wetLoudest_, wetPower_, wetReleaseShare_);
  return std::min(maxPowerGain_, kShortHeadroom * playersLoudest_ / (wetLoudest_ + kTinyPower));
}

void AutoLevel::adapt(const PlayersLoudness::Reading& players, double wetSquare) {
  const double ceiling = nextCeiling(players, wetSquare);
  const double matched = match_.next(players.power, wetPower_, matchShare_ * players.activity);
  // A ratio of averages spends too much on a sound that swells, as every convolution does at
  // first. So the energy that really went out is held against the players', and steers hard.
  approach(spentPower_, std::min(powerGain_, ceiling) * wetSquare, shortShare_);
  const double credit =
      budget_.next(kAllowance * players.power, spentPower_, budgetShare_ * players.activity);
  // Before its sound, a convolver gives only rounding noise. Lifting that would be heard, and would
  // leave the gain at its highest for the entry.
  if (wetLoudest_ <= faintestWet_ * players.power) return;

  const double correction =
      std::clamp(eighthPower(std::min(credit, 2.0)), kMinCorrection, kMaxCorrection);
  const double wanted =
      std::min({std::min(matched, ceiling) * correction, ceiling, 1 + kSteepestRise * powerGain_});
  approach(powerGain_, wanted, wanted < powerGain_ ? 1 : riseShare_ * players.activity);
}

}  // namespace crossconv
