#pragma once

#include "dsp/core/mid_side.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Says where segments start, so that all stages around the convolver keep in step.
///
/// In Bardoz and Myhre's thesis a block is the delay, and the grid on which segments start: a cut
/// takes the whole block in which it falls, so the attack that caused it is inside the new segment.
class SegmentClock {
 public:
  struct Controls {
    double lengthSeconds;
    Count blockSamples;  ///< or 0
    bool cutsOnBorder, cutsNow;
  };

  explicit SegmentClock(const Clock& clock) : clock_(clock) {}

  /// Whether a segment starts: on a cut, or when the last one is full.
  bool next(const Controls& controls);

  [[nodiscard]] Count lengthSamples() const { return length_; }
  [[nodiscard]] double filledShare() const {
    return static_cast<double>(position_) / static_cast<double>(length_);
  }

 private:
  Clock clock_;
  Count length_ = 1;
  Count position_ = 0;
  Count time_ = 0;
  bool cutWaits_ = false;
};

/// A delay of up to a block. A new delay is crossfaded to, since a sweep would bend the pitch.
class BlockDelay {
 public:
  using Settings = Clock;
  static constexpr Count kLongest = 4096;

  BlockDelay(const Clock& clock, Arena& arena)
      : clock_(clock), ring_(arena.take<double>(2 * kRingSamples)) {}
  void reset() { std::fill_n(ring_, 2 * kRingSamples, 0.0); }

  void process(SoundOut out, SoundIn in, Count delaySamples);

 private:
  static constexpr Count kRingSamples = 2 * kLongest;

  Clock clock_;
  double* ring_;  ///< one for each channel
  Count time_ = 0;
  Count oldDelay_ = 0;
  Count delay_ = -1;
  double arrived_ = 1;
};

}  // namespace crossconv
