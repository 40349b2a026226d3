#pragma once

#include "dsp/level/followers.hpp"

namespace crossconv {

/// Gives a filter's output the level of its input, with no delay. The gain is exactly 1 for as
/// long as the two have been equal.
class LevelKeeper {
 public:
  explicit LevelKeeper(double sampleRate)
      : slowShare_(shareOfStep(kSlowSeconds, sampleRate)),
        fastShare_(shareOfStep(kFastSeconds, sampleRate)),
        fallShare_(shareOfStep(kFallSeconds, sampleRate)) {}

  double next(double input, double filtered) {
    follow(input_, input * input);
    follow(filtered_, filtered * filtered);
    // The quick bounds catch a new sound, or a noise floor, in a filter made for the last sound.
    const double wanted = std::min(ratio(input_.slow, filtered_.slow),
                                   kFastHeadroom * ratio(input_.fast, filtered_.fast));
    approach(powerGain_, wanted, wanted < powerGain_ ? fallShare_ : fastShare_);
    powerGain_ = std::min(powerGain_, kPeakHeadroom * ratio(input_.peak, filtered_.peak));
    return filtered * std::sqrt(powerGain_);
  }

 private:
  static constexpr double kSlowSeconds = 0.025;
  static constexpr double kFastSeconds = 0.008;
  static constexpr double kFallSeconds = 0.0007;
  static constexpr double kFastHeadroom = 1.5;
  static constexpr double kPeakHeadroom = 5;

  struct Powers {
    double slow = 0;
    double fast = 0;
    double peak = 0;
  };

  static double ratio(double power, double other) {
    return (power + kTinyPower) / (other + kTinyPower);
  }

  void follow(Powers& powers, double square) const {
    approach(powers.fast, square, fastShare_);
    approach(powers.slow, powers.fast, slowShare_);
    holdPeak(powers.peak, square, slowShare_);
  }

  double slowShare_;
  double fastShare_;
  double fallShare_;
  Powers input_;
  Powers filtered_;
  double powerGain_ = 1;
};

}  // namespace crossconv
