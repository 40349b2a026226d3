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
/// found, or if it was brief and never rose clear of the leaks.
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
        briefHops_(framing.hopsIn(kBriefSeconds)),
        doubtHops_(framing.hopsIn(kDoubtSeconds)) {}

  /// Once a hop.
  bool retracts(Powers powers, bool plays, bool hasFoundMore) {
    holdPeak(sourcePower_, powers.source, release_);
    isLoud_ = powers.own > std::max(NoiseFloor::kLoudestPower, kLoudestLeak * sourcePower_);
    leftHops_ = hasFoundMore ? doubtHops_ : leftHops_ - 1;
    if (plays) {
      if (std::exchange(restHops_, 0) >= pauseHops_) faintHopsLeft_ = briefHops_;
      faintHopsLeft_ = powers.own > kClearOfLeaks * powers.leaks ? 0 : faintHopsLeft_ - 1;
      return false;
    }
    // A soft note that a leak covers for a moment has not ended.
    if (++restHops_ > briefHops_) return std::exchange(leftHops_, 0) > 0;
    return restHops_ == pauseHops_ && faintHopsLeft_ > 0;
  }

  /// While the sound is too loud for any noise or leak, and after a long rest.
  [[nodiscard]] bool stands(bool plays) const {
    return isLoud_ || (!plays && restHops_ > doubtHops_);
  }

 private:
  static constexpr double kSourceSeconds = 0.3, kBriefSeconds = 1, kDoubtSeconds = 2;
  static constexpr double kLoudestLeak = 0.03, kClearOfLeaks = 4;  // -15 and 6 dB

  double release_;
  Count pauseHops_, briefHops_, doubtHops_;
  double sourcePower_ = 0;
  Count restHops_ = 0, leftHops_ = 0, faintHopsLeft_ = 0;
  bool isLoud_ = true;
};

}  // namespace crossconv
