#pragma once

#include "instruments/shared/desk.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// A player's transient, and what comes of it.
struct Attack {
  bool starts = false;
  /// For 20 ms after the start, if the sound has risen: its level. Otherwise 0.
  double risenLevel = 0;
  /// At any time: the level of 20 ms ago, which leaves out a present attack.
  double earlierLevel = 0;
};

/// To a detector, a sound that is cut off or damped is a transient too. The first shows at once,
/// and is dropped. The second must act before it is known, and never rises.
class AttackJudge {
 public:
  explicit AttackJudge(Desk& desk)
      : waiting_(desk.clock, kWaitSeconds),
        rising_(desk.clock, kRiseSeconds),
        level_(desk.clock, kRiseSeconds),
        earlierLevel_(desk.make<Delay>(kRiseSeconds * desk.clock.periodsPerSecond())) {}

  /// An entry starts whatever the level does.
  Attack next(SoundIn sound, bool isDetected, bool isOwn = true, bool isEntry = false) {
    const double level = level_.next(peakOf(sound, kStepSamples));
    const double earlierLevel = earlierLevel_.next(level);
    if (isDetected) levelBefore_ = earlierLevel;
    const bool hasRisen = level > kRisen * levelBefore_;
    const bool waits = waiting_.next(isDetected) && isOwn;
    const auto goesOn = [&] {
      return peakOf(sound + (kStepSamples - kLastSamples), kLastSamples) > kCutOff * levelBefore_;
    };
    const bool starts = isEntry || (waits && (hasRisen || goesOn()));
    if (starts) waiting_.end();
    return {starts, rising_.next(starts) && hasRisen ? level : 0, earlierLevel};
  }

 private:
  /// A soft attack takes a moment to prove that it is neither noise nor spill.
  static constexpr double kWaitSeconds = 0.06;
  static constexpr double kRiseSeconds = 0.02;
  static constexpr double kRisen = 1.6, kCutOff = 0.25;  // 4 and -12 dB
  static constexpr Count kLastSamples = 8;

  Hold waiting_, rising_;
  FallingPeak level_;
  Delay& earlierLevel_;
  double levelBefore_ = 0;  ///< the last transient
};

}  // namespace crossconv
