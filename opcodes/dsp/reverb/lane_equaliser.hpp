#pragma once

#include "dsp/reverb/lane_kernels.hpp"
#include "dsp/reverb/octaves.hpp"

namespace crossconv {

/// A gain for each octave of each lane: fourth-order shelves step from one octave to the next.
/// Each gain is a fixed level, less the loss over the lane's delay.
///
/// While a lane's gains lie within kSafeSpanDb of each other, no frequency gets more than the
/// highest of them. Losses end there, which keeps a feedback loop stable at any setting.
class LaneEqualiser {
 public:
  static constexpr float kSafeSpanDb = 24;
  using Rates = std::array<float, kOctaves>;

  explicit LaneEqualiser(double sampleRate);

  void setLane(Count lane, const PerOctave& levelsDb, bool inverted, Count delaySamples);
  /// Lowers the levels of all lanes, from the next `setLosses` on.
  void setCuts(const PerOctave& cutsDb);
  /// `share`, 0 to 1, is how much of the loss applies.
  void setLosses(const Rates& dbPerSample, double share);
  void process(const Rows& out, const Rows& in, Count count);

 private:
  static_assert(kMostShelves == kOctaves - 1);
  LaneShelf shelves_[kMostShelves]{};
  float uncutShifts_[kMostShelves][kLanes]{};
  float uncutLevels_[kLanes]{};
  float levels_[kLanes]{};
  float delaySamples_[kLanes]{};
  float gains_[kLanes]{};
  float targets_[kLanes]{};
  int shelfCount_;
  bool started_ = false;
};

}  // namespace crossconv
