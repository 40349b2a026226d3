#pragma once

#include "dsp/convolvers/liveconv.hpp"
#include "dsp/stage/leaks.hpp"
#include "dsp/stage/minimum_phase.hpp"
#include "instruments/shared/desk.hpp"

namespace crossconv {

/// Turns each bin down to the player's own share of it. With nothing to cut, it does not run.
class LeakFilter {
 public:
  LeakFilter(Desk& desk, Count player)
      : designer_(desk.make<MinimumPhase>(Framing(desk.clock.sampleRate))),
        roundSteps_(kHopsPerRound * Framing(desk.clock.sampleRate).hopSamples / kStepSamples),
        step_(player * roundSteps_ / 2),
        taps_(desk.table(designer_.tapCount())) {
    const Count count = designer_.tapCount();
    // Ready for loads that overlap, the engine keeps to one size of block, which is cheaper here.
    for (Liveconv*& each : convolvers_)
      each = &desk.make<Liveconv>({1, count, count / 2, kStepSamples});
  }

  void process(Signal& sound, const Leaks& leaks) {
    if (++step_ % roundSteps_ == 0) beginRound(leaks);
    if (!runs_) return;
    eachChannel(sound, sound, [this](double* to, const double* from, int channel) {
      convolvers_[channel]->process(to, from, taps_, kStepSamples);
    });
  }

 private:
  static constexpr Count kHopsPerRound = 6;

  /// Its last round is flat, so that the filter before rings out.
  void beginRound(const Leaks& leaks) {
    runs_ = leaks.ratings() + ratings_ > 0;
    if (std::exchange(ratings_, leaks.ratings()) == leaks.ratings()) return;
    designer_.design(taps_, leaks.ownShares());
    for (Liveconv* convolver : convolvers_) convolver->request(Liveconv::Request::load);
  }

  MinimumPhase& designer_;
  Count roundSteps_, step_;  ///< the two players' rounds begin apart
  double* taps_;
  Liveconv* convolvers_[2];  ///< for mid and side
  Count ratings_ = 0;
  bool runs_ = false;
};

}  // namespace crossconv
