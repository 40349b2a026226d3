#pragma once

#include "dsp/stage/attack_shadow.hpp"
#include "dsp/stage/leak.hpp"
#include "dsp/stage/noise_floor.hpp"
#include "dsp/stage/short_spectrum.hpp"

namespace crossconv {

/// The model of all in a microphone that is not its player: noise, what is left of hum, the partner
/// and the loudspeakers. It decides whether there is more than that, and in which bands. Single
/// samples catch an attack at once, and spectra catch what is soft.
class Presence {
 public:
  explicit Presence(const Framing& framing);

  /// For every few samples, with the largest magnitudes in them.
  void hearPeaks(double own, double partner, double loudspeakers);
  void passBlock();
  /// Once a hop.
  void hearFrame(const ShortSpectrum& own, const PerBand& hum, Leak::Source partner,
                 Leak::Source loudspeakers);

  [[nodiscard]] bool plays() const { return heldSamples_ > 0; }
  [[nodiscard]] bool attackMayBeSpill() const { return shadow_.covers(); }
  /// The highest that a sample's square may now be by the two leaks.
  [[nodiscard]] double leakPeakPower() const { return spill_.peakPower() + return_.peakPower(); }
  /// From 0 to 1: how far each band held nothing of the player's while they last played.
  [[nodiscard]] const PerBand& noisiness() const { return noisiness_; }
  /// The share of each band's power that was no leak then.
  [[nodiscard]] const PerBand& ownShares() const { return ownShares_; }

  [[nodiscard]] const NoiseFloor& floor() const { return floor_; }
  [[nodiscard]] const Leak& spill() const { return spill_; }
  [[nodiscard]] const Leak& loudspeakers() const { return return_; }

 private:
  void findPartials(const PerBand& peakinessDb);
  [[nodiscard]] bool standsOut(const PerBand& powers, const PerBand& hum,
                               const PerBand& leaks) const;
  [[nodiscard]] double noiseIn(Count band) const;
  void hearBands(const PerBand& powers);
  void hearRest();
  void rateBand(Count b);

  NoiseFloor floor_;
  Leak spill_, return_;
  AttackShadow shadow_;
  Count holdSamples_;
  double ratingShare_;
  PerBand noiseMargins_{};

  Count heldSamples_ = 0;
  double steadyPeakPower_;
  PerBand peakinessDb_{};
  std::array<bool, kStageBands> hasPartials_{};
  PerBand heard_{}, noise_{}, leaked_{};
  double fullness_ = 0;  ///< of those three averages
  bool isRated_ = true;
  PerBand noisiness_{}, ownShares_{};
};

}  // namespace crossconv
