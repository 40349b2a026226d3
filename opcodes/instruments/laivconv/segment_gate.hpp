#pragma once

#include "dsp/core/mid_side.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Lets the first part of each segment through, and skips the rest.
class SegmentGate {
 public:
  explicit SegmentGate(const Clock& clock)
      : periodSamples_(clock.periodSamples), fadeStep_(1 / (kFadeSeconds * clock.sampleRate)) {}

  void process(SoundOut out, SoundIn in, bool starts, double openSamples) {
    if (starts) {
      position_ = 0;
      gain_ = 1;
    }
    // Once it closes it stays so, however the length moves.
    const bool closes = gain_ < 1 || static_cast<double>(position_) >= openSamples;
    position_ += periodSamples_;
    const double before = gain_;
    eachChannel(out, in, [&](double* to, const double* from, int /*channel*/) {
      if (!closes) {
        std::copy_n(from, periodSamples_, to);
        return;
      }
      gain_ = before;
      for (Count n = 0; n < periodSamples_; ++n) {
        gain_ = std::max(gain_ - fadeStep_, 0.0);
        to[n] = from[n] * gain_;
      }
    });
  }

 private:
  static constexpr double kFadeSeconds = 0.005;

  Count periodSamples_;
  double fadeStep_;
  Count position_ = 0;
  double gain_ = 1;
};

}  // namespace crossconv
