#pragma once

#include "dsp/level/followers.hpp"

namespace crossconv {

/// Divides what the gate passes into phrases and pauses, and tells a note's body from its faint
/// end. Takes, stand-ins and an early phrase are made of bodies. Each note is held against its own
/// peak, so a soft one has a body after a loud one too.
class Phrasing {
 public:
  static constexpr double kPauseSeconds = 0.25;
  /// -30 dB. What is further under the last note is no new one.
  static constexpr double kQuietShare = 0.001;

  explicit Phrasing(double periodsPerSecond, double releaseSeconds = 4)
      : periodSeconds_(1 / periodsPerSecond),
        share_(shareOfStep(0.02, periodsPerSecond)),
        slowShare_(shareOfStep(0.06, periodsPerSecond)),
        release_(shareOfStep(releaseSeconds, periodsPerSecond)) {}

  /// Once a period.
  void hear(double power, bool sounds, bool keepsPeak = false) {
    approach(power_, power, share_);
    approach(slowPower_, power, slowShare_);
    quietSeconds_ = sounds ? 0 : quietSeconds_ + periodSeconds_;
    const bool rose = rises_;
    rises_ = sounds && power_ > kRise * slowPower_ && power_ > kQuietShare * peak_;
    if (rises_ && !rose) peak_ = 0;
    holdPeak(peak_, power_, keepsPeak ? 0 : release_);
  }

  [[nodiscard]] bool sounds() const { return quietSeconds_ == 0; }
  [[nodiscard]] bool pauses() const { return quietSeconds_ >= kPauseSeconds; }
  /// In the attack of a note.
  [[nodiscard]] bool rises() const { return rises_; }
  /// Whether the power is over this share of the note's peak.
  [[nodiscard]] bool hasBody(double share = 0.01) const {
    return !pauses() && power_ > share * peak_;
  }
  [[nodiscard]] double power() const { return power_; }
  [[nodiscard]] double peak() const { return peak_; }

 private:
  /// Of the two averages. An attack reaches 3, and a swell stays far under this.
  static constexpr double kRise = 2;

  double periodSeconds_, share_, slowShare_, release_;
  double power_ = 0, slowPower_ = 0, peak_ = 0;
  double quietSeconds_ = kPauseSeconds;
  bool rises_ = false;
};

}  // namespace crossconv
