#pragma once

#include "instruments/shared/motion.hpp"

namespace crossconv {

/// A transient is known before the sound that follows it, and may only be a sound that is damped,
/// or a leak. So a take that one has started is on trial.
class TakeTrial {
 public:
  enum class Verdict { none, wasAnEnd, isDwarfed };

  TakeTrial(const Clock& clock, Arena& arena)
      : earlier_(kAttackSeconds * clock.periodsPerSecond(), arena),
        level_(clock, kAttackSeconds),
        afterTransient_(clock, kAttackSeconds),
        young_(clock, kYouthSeconds) {}
  void reset() { earlier_.reset(); }

  void begin() {
    earlier_.reset();
    afterTransient_.end();
    young_.next(true);
    peakBefore_ = lately_;
    takePeak_ = 0;
  }

  /// Once a period, before `begin`.
  Verdict next(double peak, bool transient, bool sounds) {
    const double earlier = earlier_.next(peak);
    lately_ = level_.next(earlier);
    takePeak_ = std::max(takePeak_, earlier);
    if (afterTransient_.next(transient) && peak > 4 * takePeak_) return Verdict::isDwarfed;
    const bool hasEnded = young_.next(false) && !sounds && takePeak_ > 0;
    return hasEnded && takePeak_ < 2 * peakBefore_ ? Verdict::wasAnEnd : Verdict::none;
  }

 private:
  static constexpr double kAttackSeconds = 0.02, kYouthSeconds = 0.3;

  Delay earlier_;
  FallingPeak level_;
  Hold afterTransient_, young_;
  // All leave out the present attack.
  double lately_ = 0, peakBefore_ = 0, takePeak_ = 0;
};

}  // namespace crossconv
