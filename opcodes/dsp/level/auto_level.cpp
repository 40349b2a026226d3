#include "dsp/level/auto_level.hpp"

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr double kWetReleaseSeconds = 0.1;
constexpr double kMatchSeconds = 0.18;
constexpr double kBudgetSeconds = 3;
constexpr double kRiseSeconds = 0.03;
// Ratios of power.
constexpr double kShortHeadroom = 2.5;  // 4 dB
constexpr double kPeakHeadroom = 14;    // 11.5 dB
constexpr double kAllowance = 1.26;     // 1 dB: a convolution spreads its energy over more time
constexpr double kMaxCorrection = 4;    // 6 dB
// After a short hit the gain stands still, so a deeper cut would swallow its whole tail.
constexpr double kMinCorrection = 0.125;  // -9 dB

double eighthPower(double value) {
  const double fourth = (value * value) * (value * value);
  return fourth * fourth;
}

}  // namespace

AutoLevel::AutoLevel(const Settings& settings, Arena& /*arena*/)
    : inverseFullScale_(1 / settings.fullScale),
      maxPowerGain_(std::pow(10, settings.maxGainDb / 10)),
      shortShare_(shareOfStep(PlayersLoudness::kShortSeconds, settings.sampleRate)),
      releaseShare_(shareOfStep(PlayersLoudness::kReleaseSeconds, settings.sampleRate)),
      wetReleaseShare_(shareOfStep(kWetReleaseSeconds, settings.sampleRate)),
      matchShare_(shareOfStep(kMatchSeconds, settings.sampleRate)),
      budgetShare_(shareOfStep(kBudgetSeconds, settings.sampleRate)),
      riseShare_(shareOfStep(kRiseSeconds, settings.sampleRate)),
      players_(settings.sampleRate),
      powerGain_(maxPowerGain_) {}

void AutoLevel::process(double* out, const double* wet, const double* firstPlayer,
                        const double* secondPlayer, bool hold, Count count) {
  const FlushDenormals flush;
  for (Count i = 0; i < count; ++i) {
    const double sample = guard_(wet[i]);
    const double scaled = sample * inverseFullScale_;
    adapt(players_.next(guard_(firstPlayer[i]) * inverseFullScale_,
                        guard_(secondPlayer[i]) * inverseFullScale_),
          scaled * scaled);
    if (hold) {
      heldGain_ = gain_;
      heldShare_ = 1;
    } else {
      approach(heldShare_, 0, shortShare_);
      gain_ = heldShare_ * heldGain_ + (1 - heldShare_) * std::sqrt(powerGain_);
    }
    out[i] = sample * gain_;
  }
}

/// The most gain that is no blast, whatever the averages still remember.
double AutoLevel::nextCeiling(const PlayersLoudness::Reading& players, double wetSquare) {
  holdPeak(playersLoudest_, players.power, releaseShare_ * players.activity);
  approach(wetPower_, wetSquare, shortShare_);
  holdPeak(wetLoudest_, wetPower_, wetReleaseShare_);
  const double allowedPeak = std::max(kPeakHeadroom * playersLoudest_, players.peak);
  return std::min({maxPowerGain_, kShortHeadroom * playersLoudest_ / (wetLoudest_ + kTinyPower),
                   allowedPeak / (wetSquare + kTinyPower)});
}

void AutoLevel::adapt(const PlayersLoudness::Reading& players, double wetSquare) {
  const double ceiling = nextCeiling(players, wetSquare);
  const double matched = match_.next(players.power, wetPower_, matchShare_ * players.activity);
  // A ratio of averages spends too much on a sound that swells, as every convolution does at
  // first. So the energy that really went out is held against the players', and steers hard.
  approach(spentPower_, std::min(powerGain_, ceiling) * wetSquare, shortShare_);
  const double credit =
      budget_.next(kAllowance * players.power, spentPower_, budgetShare_ * players.activity);
  if (wetLoudest_ == 0) return;

  const double correction =
      std::clamp(eighthPower(std::min(credit, 2.0)), kMinCorrection, kMaxCorrection);
  const double wanted = std::min(std::min(matched, ceiling) * correction, ceiling);
  approach(powerGain_, wanted, wanted < powerGain_ ? 1 : riseShare_ * players.activity);
}

}  // namespace crossconv
