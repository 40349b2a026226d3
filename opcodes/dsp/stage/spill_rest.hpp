#pragma once

#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Predicts the spill that cancelling leaves, which is mostly the room's reverberation of it.
///
/// The path's gain says how much there can be. Wherever the microphone has been quieter than that
/// while the other played, the room is known to be drier.
class SpillRest {
 public:
  explicit SpillRest(const Framing& framing);

  /// Once a hop, with the powers of both cleaned inputs.
  void update(const PerBand& own, const PerBand& source, double pathPowerGain, bool playerRests);

  [[nodiscard]] const PerBand& powers() const { return powers_; }
  /// As much of that as was ever heard while the player rested. Until then it may all be the
  /// player.
  [[nodiscard]] double provenPower(Count band) const {
    return std::min(powers_[band], provenShares_[band] * ringing_[band]);
  }
  /// The rest's power over the source's, in the band where that is largest.
  [[nodiscard]] double largestShare() const { return largestShare_; }

 private:
  void endSegment();

  Count segmentHops_;
  double keptPerHop_;
  Count hops_ = 0;
  PerBand ringing_{};
  PerBand ownSums_{};
  PerBand sourceSums_{};
  PerBand lowestShares_{};
  PerBand provenShares_{};
  bool hasRested_ = false;  ///< throughout this segment
  PerBand powers_{};
  double largestShare_ = 0;
};

}  // namespace crossconv
