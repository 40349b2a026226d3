#pragma once

#include "dsp/stage/leaks.hpp"
#include "dsp/stage/minimum_phase_filter.hpp"
#include "instruments/shared/desk.hpp"

namespace crossconv {

/// Turns each bin down to the player's own share of it. With nothing to cut, it does not run.
class LeakFilter {
 public:
  LeakFilter(Desk& desk, Count player)
      : filter_(desk.make<MinimumPhaseFilter>(Framing(desk.clock.sampleRate))),
        roundSteps_(kHopsPerRound * Framing(desk.clock.sampleRate).hopSamples / kStepSamples),
        step_(player * roundSteps_ / 2) {}

  void process(Signal& sound, const Leaks& leaks) {
    if (++step_ % roundSteps_ == 0) beginRound(leaks);
    if (runs_) filter_.process(sound);
  }

 private:
  static_assert(MinimumPhaseFilter::kBlockSamples == kStepSamples);
  static constexpr Count kHopsPerRound = 4;

  /// Its last round is flat, so that the filter before rings out.
  void beginRound(const Leaks& leaks) {
    runs_ = leaks.ratings() + ratings_ > 0;
    if (std::exchange(ratings_, leaks.ratings()) != leaks.ratings()) {
      filter_.design(leaks.ownShares());
    }
  }

  MinimumPhaseFilter& filter_;
  Count roundSteps_, step_;  ///< the two players' rounds begin apart
  Count ratings_ = 0;
  bool runs_ = false;
};

}  // namespace crossconv
