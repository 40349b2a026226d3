#pragma once

#include "dsp/stage/attack_shadow.hpp"
#include "dsp/stage/noise_floor.hpp"
#include "dsp/stage/short_spectrum.hpp"
#include "dsp/stage/spill_rest.hpp"

namespace crossconv {

/// Decides whether a cleaned input holds more than noise and the rest of the spill, and in which
/// bands. Single samples catch an attack at once, and spectra catch what is soft.
class Presence {
 public:
  explicit Presence(const Framing& framing);

  /// For every few samples, with the largest magnitudes in both cleaned inputs.
  void hearPeaks(double own, double other);
  void pass(Count samples);
  /// Once a hop.
  void hearFrame(const ShortSpectrum& own, const ShortSpectrum& other, double pathPowerGain);

  [[nodiscard]] bool plays() const { return heldSamples_ > 0; }
  [[nodiscard]] bool attackMayBeSpill() const { return shadow_.covers(); }
  /// From 0 to 1: how far each band held nothing of the player's while they last played.
  [[nodiscard]] const PerBand& noisiness() const { return noisiness_; }

 private:
  void findPartials(const PerBand& peakinessDb);
  [[nodiscard]] bool standsOut(const PerBand& powers) const;
  [[nodiscard]] double noiseIn(Count band) const;
  void hearBands(const PerBand& powers);
  void rateAgainstRest();
  void rateBand(Count b);

  NoiseFloor floor_;
  SpillRest rest_;
  AttackShadow shadow_;
  Count holdSamples_;
  double peakLossPerSample_;
  double ratingShare_;
  PerBand noiseMargins_{};

  Count heldSamples_ = 0;
  double noisePeakPower_;
  double otherPeakPower_ = 0;
  PerBand peakinessDb_{};
  std::array<bool, kStageBands> hasPartials_{};
  PerBand heard_{};
  PerBand foreign_{};
  double fullness_ = 0;  ///< of those two averages
  bool isRated_ = true;
  PerBand noisiness_{};
};

}  // namespace crossconv
