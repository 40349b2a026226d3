#include "dsp/level/forecast_gain.hpp"

#include "dsp/core/denormals.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kQuickSeconds = 0.002;
constexpr double kShortSeconds = 0.02;
constexpr double kReleaseSeconds = 0.04;
constexpr double kBudgetSeconds = 0.4;
constexpr double kMemorySeconds = 1;
constexpr double kRiseSeconds = 0.005;
constexpr double kCornerSeconds = 0.0004;
/// How many times the overlap can be corrected in full within the memory.
constexpr double kCorrectionsPerMemory = 4;
constexpr double kRisePace = 0.75;  // of the falls
// Ratios of power.
constexpr double kAllowance = 1.25;     // 1 dB: a convolution spreads its energy over more time
constexpr double kHeadroom = 2.5;       // 4 dB
constexpr double kQuickHeadroom = 5;    // 7 dB
constexpr double kOutOfSilence = 1000;  // 30 dB in one period
constexpr double kLeastMakeUp = 0.5, kMostMakeUp = 3;
constexpr double kMaxPowerGain = 1e6;  // 60 dB
// -80 dB. Two tones that each fill a segment with whole cycles cancel, but for rounding. That is
// neither to be lifted nor a silence, and when they sound again, they resonate.
constexpr double kRoundingNoise = 1e-8, kGainOfTones = 0.01;
// -7 dBFS: a tone stays clear of the limiter, which would have to bend its crests.
constexpr double kLoudestPower = 0.2;
// A hit out of silence may go further, as it hides what the limiter does.
constexpr double kLoudestHitPower = 0.8;

}  // namespace

ForecastGain::ForecastGain(const Settings& settings, Arena& /*arena*/)
    : inverseFullPower_(1 / (settings.fullScale * settings.fullScale)),
      sampleShare_(shareOfStep(kCornerSeconds, settings.sampleRate)) {
  const double periodsPerSecond = settings.sampleRate / static_cast<double>(settings.periodSamples);
  quickShare_ = shareOfStep(kQuickSeconds, periodsPerSecond);
  shortShare_ = shareOfStep(kShortSeconds, periodsPerSecond);
  releaseShare_ = shareOfStep(kReleaseSeconds, periodsPerSecond);
  memoryShare_ = shareOfStep(kMemorySeconds, periodsPerSecond);
  budgetShare_ = shareOfStep(kBudgetSeconds, periodsPerSecond);
  riseShare_ = shareOfStep(kRiseSeconds, periodsPerSecond);
}

void ForecastGain::process(SoundOut out, SoundIn wet, const Forecast& forecast, bool hold,
                           Count count) {
  if (count == 0) return;
  const FlushDenormals flush;
  const double energy = guard_.energyOf(wet.mid, count) +
                        (wet.side != nullptr ? guard_.energyOf(wet.side, count) : 0);
  const double wetPower = energy * inverseFullPower_ / static_cast<double>(count);
  followLean(wet, energy, count);
  const bool isOutOfSilence =
      wetPower > kOutOfSilence * std::max(earlierPower_, kRoundingNoise * quickRaw_);
  holdPeak(earlierPower_, wetPower, shortShare_);
  holdPeak(hit_, isOutOfSilence ? 1 : 0, releaseShare_);
  const double wantedPower = kAllowance * forecast.wantedPower();
  const double scale = nextScale(wantedPower, forecast.rawPower);
  const double correction =
      nextCorrection(wantedPower, scale * wetPower, std::min(forecast.activity, 1.0));
  const double automatic = std::sqrt(std::min(scale * correction, kMaxPowerGain));
  if (hold) {
    if (heldShare_ < 1) heldGain_ = gain_;
    heldShare_ = 1;
  } else {
    approach(heldShare_, 0, shortShare_);
  }
  const double goal = heldShare_ * heldGain_ + (1 - heldShare_) * automatic;

  // A sound that starts out of silence cannot wait for a ramp, and hides the step.
  if (isOutOfSilence) {
    for (double* gain : {&gain_, &rounded_, &smooth_}) *gain = std::min(*gain, goal);
  }

  if (wetPower == 0) {
    std::fill_n(out.mid, count, 0.0);
    if (out.side != nullptr) std::fill_n(out.side, count, 0.0);
    gain_ = rounded_ = smooth_ = goal;
    return;
  }
  const double step = (goal - gain_) / static_cast<double>(count);
  const double share = sampleShare_;  // copies, which `out` cannot alias
  double gain = gain_;
  double rounded = rounded_;
  double smooth = smooth_;
  for (Count i = 0; i < count; ++i) {
    rounded = approached(rounded, gain += step, share);
    smooth = approached(smooth, rounded, share);
    out.mid[i] = guard_(wet.mid[i]) * smooth;
    if (wet.side != nullptr) out.side[i] = guard_(wet.side[i]) * smooth;
  }
  gain_ = goal;
  rounded_ = rounded;
  smooth_ = smooth;
}

/// The limiter acts on the louder channel, so that one must stay clear of it.
void ForecastGain::followLean(SoundIn wet, double energy, Count count) {
  lean_ = 1;
  if (wet.side == nullptr) return;
  approach(energy_, energy, shortShare_);
  approach(imbalance_, guard_.finite(2 * dotProduct(wet.mid, wet.side, count)), shortShare_);
  lean_ += std::min(std::abs(imbalance_) / (energy_ + kTinyPower), 1.0);
}

/// The factor that undoes the players' levels. It stays as it is while nothing is forecast.
double ForecastGain::nextScale(double wantedPower, double rawPower) {
  approach(quickWanted_, wantedPower, quickShare_);
  approach(quickRaw_, rawPower, quickShare_);
  if (quickRaw_ > kTinyPower && quickWanted_ > kTinyPower) scale_ = quickWanted_ / quickRaw_;
  return scale_;
}

/// The factor that undoes the overlap. `wetPower` has been scaled already.
double ForecastGain::nextCorrection(double wantedPower, double wetPower, double activity) {
  approach(wanted_, wantedPower, shortShare_);
  approach(wet_, wetPower, shortShare_);
  holdPeak(loudestWanted_, wanted_, releaseShare_);
  holdPeak(loudestWet_, wet_, releaseShare_);
  approach(quickWet_, wetPower, quickShare_);
  holdPeak(quickestWet_, quickWet_, shortShare_);
  evidence_ = std::min(evidence_ + memoryShare_ * (wanted_ - evidence_), loudestWanted_);
  if (wanted_ > kTinyPower && wet_ > kTinyPower) followOverlap(activity);

  const double quickLimit = kQuickHeadroom * std::max(loudestWanted_, wantedPower);
  const double loudest = (kLoudestPower + hit_ * (kLoudestHitPower - kLoudestPower)) / lean_;
  const double goal =
      std::min({makeUp_ * overlapGain_,
                std::min(kHeadroom * loudestWanted_, loudest) / (loudestWet_ + kTinyPower),
                std::min(quickLimit, loudest) / (quickestWet_ + kTinyPower)});
  approach(correction_, goal, goal < correction_ ? 1 : riseShare_);

  // The ceilings only ever take away, and an overlap that keeps rising is always underrated.
  approach(owed_, wantedPower, budgetShare_);
  approach(paid_, correction_ * wetPower, budgetShare_);
  const double credit = owed_ / (paid_ + kTinyPower);
  const double unforgotten = std::min(loudestWanted_ / (owed_ + kTinyPower), 1.0);
  const double makeUp = std::clamp(credit * credit, kLeastMakeUp, kMostMakeUp);
  approach(makeUp_, 1 + unforgotten * (makeUp - 1), quickShare_ * activity);
  return correction_;
}

/// Weighs each period by its share of the evidence: quick at a first sound, slow from then on.
void ForecastGain::followOverlap(double activity) {
  const double excess = overlapGain_ * wet_ / wanted_;
  // Linear above the goal, so that the mean energy comes out right.
  const double error = excess > 1
                           ? std::max(1 - excess, -10.0)
                           : kRisePace * activity * std::min(1 - excess - std::log(excess), 8.0);
  const double weight = kCorrectionsPerMemory * memoryShare_ * wanted_ / evidence_;
  const double change = std::exp(std::min(weight, 0.5) * error);
  overlapGain_ *= std::max(change, std::min(1 / excess, 1.0));
  const bool isRounding = wet_ < kRoundingNoise * wanted_;
  overlapGain_ =
      std::clamp(overlapGain_, 1 / kMaxPowerGain, isRounding ? kGainOfTones : kMaxPowerGain);
}

}  // namespace crossconv
