#pragma once

#include <utility>

#include "dsp/stage/noise_floor.hpp"
#include "dsp/stage/phrasing.hpp"

namespace crossconv {

/// What holds a player's sound keeps the last of it that `stands`, and `goesBack` to that.
struct Verdict {
  bool stands = true, goesBack = false;
};

/// Judges a phrase once it has ended. It was not the player if it ended as noise or a leak was
/// found, or if it never rose clear of the leaks.
class Hindsight {
 public:
  struct Powers {
    double own;
    double source;  ///< the partner or the loudspeakers, whichever is louder
    double leaks;
  };

  explicit Hindsight(const Framing& framing)
      : release_(framing.shareOfHop(kSourceSeconds)),
        pauseHops_(framing.hopsIn(Phrasing::kPauseSeconds)),
        doubtHops_(framing.hopsIn(kDoubtSeconds)) {}

  /// Once a hop.
  bool retracts(Powers powers, bool plays, bool hasFoundMore) {
    holdPeak(sourcePower_, powers.source, release_);
    isLoud_ = powers.own > std::max(NoiseFloor::kLoudestPower, kLoudestLeak * sourcePower_);
    isClear_ |= plays && powers.own > kClearOfLeaks * powers.leaks;
    restHops_ = plays ? 0 : restHops_ + 1;
    leftHops_ = hasFoundMore ? doubtHops_ : leftHops_ - 1;
    if (restHops_ < pauseHops_) return false;
    const bool wasFaint = !std::exchange(isClear_, false) && restHops_ == pauseHops_;
    return std::exchange(leftHops_, 0) > 0 || wasFaint;
  }

  /// While the sound is too loud for any noise or leak, and after a long rest.
  [[nodiscard]] bool stands(bool plays) const {
    return isLoud_ || (!plays && restHops_ > doubtHops_);
  }

 private:
  static constexpr double kSourceSeconds = 0.3, kDoubtSeconds = 2;
  static constexpr double kLoudestLeak = 0.03, kClearOfLeaks = 4;  // -15 and 6 dB

  double release_;
  Count pauseHops_, doubtHops_;
  double sourcePower_ = 0;
  Count restHops_ = 0, leftHops_ = 0;
  bool isLoud_ = true, isClear_ = false;
};

}  // namespace crossconv
