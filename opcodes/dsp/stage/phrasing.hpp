#pragma once

#include "dsp/level/followers.hpp"

namespace crossconv {

/// Divides what the gate passes into phrases and pauses, and tells a phrase's body from its faint
/// end. Takes, stand-ins and an early phrase are made of bodies.
class Phrasing {
 public:
  static constexpr double kPauseSeconds = 0.25;

  explicit Phrasing(double periodsPerSecond)
      : periodSeconds_(1 / periodsPerSecond),
        share_(shareOfStep(0.02, periodsPerSecond)),
        release_(shareOfStep(4, periodsPerSecond)) {}

  /// Once a period.
  void hear(double power, bool sounds, bool forgetsPeak = false) {
    approach(power_, power, share_);
    holdPeak(loudest_, power_, forgetsPeak ? 1 : release_);
    quietSeconds_ = sounds ? 0 : quietSeconds_ + periodSeconds_;
  }

  [[nodiscard]] bool sounds() const { return quietSeconds_ == 0; }
  [[nodiscard]] bool pauses() const { return quietSeconds_ >= kPauseSeconds; }
  /// Whether the power is over this share of its recent peak.
  [[nodiscard]] bool hasBody(double share = 0.01) const {
    return !pauses() && power_ > share * loudest_;
  }
  [[nodiscard]] double power() const { return power_; }

 private:
  double periodSeconds_, share_, release_;
  double power_ = 0, loudest_ = 0;
  double quietSeconds_ = kPauseSeconds;
};

}  // namespace crossconv
