#pragma once

#include "dsp/reverb/lane_kernels.hpp"
#include "dsp/reverb/octaves.hpp"

namespace crossconv {

/// A gain for each octave of each lane: fourth-order shelves step from one octave to the next.
///
/// While a lane's gains lie within kSafeSpanDb of each other, no frequency gets more than the
/// highest of them. That keeps a feedback loop stable at any setting.
class LaneEqualiser {
 public:
  static constexpr double kSafeSpanDb = 24;

  explicit LaneEqualiser(double sampleRate);

  void setGains(Count lane, const PerOctave& gainsDb, bool inverted);
  void process(Lanes& lanes, Count count);

 private:
  LaneSection sections_[2 * (kOctaves - 1)]{};
  PerOctave edgeTunings_{};
  int shelfCount_;
  float gains_[kLanes]{};
  float targets_[kLanes]{};
  bool started_ = false;
};

}  // namespace crossconv
