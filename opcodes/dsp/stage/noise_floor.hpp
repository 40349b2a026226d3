#pragma once

#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Estimates a microphone's noise in each band.
///
/// The noise is no louder than the quietest moment so far, so there is a bound from the first
/// frame on, even if the player never pauses. A band that is steady for a second sets its floor
/// anew, but raises it only along with the others. What is too loud for a microphone's noise never
/// becomes the floor, and nor does what is too steep, unless a quiet second had it.
class NoiseFloor {
 public:
  /// -38 dBFS.
  static constexpr double kLoudestPower = 1.6e-4;

  explicit NoiseFloor(const Framing& framing);

  /// Once a hop.
  void update(const PerBand& densitiesDb);

  /// The most that the noise can be.
  [[nodiscard]] const PerBand& powers() const { return powers_; }
  [[nodiscard]] double totalPower() const { return totalPower_; }
  /// Whether the band has ever been steady, so that its floor is more than a bound.
  [[nodiscard]] bool isMeasured(Count band) const { return bands_[band].isMeasured; }
  [[nodiscard]] bool isMeasured() const {
    return std::all_of(bands_.begin(), bands_.begin() + framing_.lowBands,
                       [](const Band& band) { return band.isMeasured; });
  }
  /// Whether a decay is pushing the floor down: then it is still the player's sound.
  [[nodiscard]] bool isSinking() const { return isSinking_; }

 private:
  static constexpr Count kSegmentHops = 6;
  static constexpr Count kSegments = 8;
  static constexpr Count kSinkingHops = 7;

  struct Band {
    double scatterDb = 0;  ///< of one frame of noise
    double slopeDb = 0;    ///< of the steepest noise, at this band
    double floorDb = 400;
    double quietDb = -400;  ///< the floor in the last second of quiet
    double sumDb = 0;
    std::array<double, kSegments> segmentsDb{};
    double meanDb = 0;  ///< of those
    bool isSteady = false, isMeasured = false;
  };

  void endSegment(Band& band) const;
  void adoptSteadyBands();
  void limitPowers();
  void watchSinking(const PerBand& densitiesDb);

  Framing framing_;
  std::array<Band, kStageBands> bands_;

  Count hops_ = 0;
  PerBand powers_{};
  double totalPower_ = 0;
  std::array<double, kSinkingHops> pastLowsDb_{};
  bool isSinking_ = false;
};

}  // namespace crossconv
