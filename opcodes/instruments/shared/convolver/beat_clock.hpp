#pragma once

#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Triggers every so many beats, on a host's grid or by itself.
class BeatClock {
 public:
  struct Controls {
    double beatSeconds;
    double beatsPerTrigger;
    bool isLocked;  ///< to a host that plays
    double hostPosition;
  };

  explicit BeatClock(const Clock& clock) : periodsPerSecond_(clock.periodsPerSecond()) {}

  bool next(const Controls& controls) {
    // A host tells its position only once a buffer, so the periods between are counted here.
    const bool starts = locking_.rises(controls.isLocked);
    const bool isTold = std::exchange(told_, controls.hostPosition) != controls.hostPosition;
    bool jumps = false;
    if (starts || (controls.isLocked && isTold)) {
      jumps = starts || std::abs(told_ - position_) > kJumpBeats;
      position_ = told_;
    }
    position_ += 1 / (periodsPerSecond_ * controls.beatSeconds);
    if (jumps) reached_ = position_ - kLateBeats;

    const double every = controls.beatsPerTrigger;
    const bool strikes = std::floor(position_ / every) > std::floor(reached_ / every);
    reached_ = std::max(reached_, position_);
    return strikes;
  }

  /// In beats.
  [[nodiscard]] double position() const { return position_; }

 private:
  static constexpr double kJumpBeats = 0.1;
  static constexpr double kLateBeats = 0.05;

  double periodsPerSecond_;
  Edge locking_;
  double told_ = 0;
  double position_ = 0;  ///< at the end of this period
  /// The farthest position so far, so that a small step back does not strike a beat twice.
  double reached_ = -kLateBeats;
};

}  // namespace crossconv
