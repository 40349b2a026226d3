#pragma once

#include "dsp/stage/attack_shadow.hpp"
#include "dsp/stage/leaks.hpp"
#include "dsp/stage/noise_floor.hpp"

namespace crossconv {

/// The model of all in a microphone that is not its player: noise, what is left of hum, the partner
/// and the loudspeakers. It decides whether there is more than that, and in which bands. Single
/// samples catch an attack at once, and spectra catch what is soft.
class Presence {
 public:
  explicit Presence(const Framing& framing);

  /// For every few samples, with the largest magnitudes in them.
  void hearPeaks(double own, double partner, double played);
  void passBlock();
  /// Once a hop.
  void hearFrame(const ShortSpectrum& own, const PerBand& hum, Leaks::Source partner,
                 Leaks::Source played);

  [[nodiscard]] bool plays() const { return heldSamples_ > 0; }
  /// To open a gate by mistake costs little. What replaces a take must wait for this.
  [[nodiscard]] bool surelyPlays() const { return plays() && isSure_ && !shadow_.covers(); }
  /// From 0 to 1: how far each band held nothing of the player's while they last played.
  [[nodiscard]] const PerBand& noisiness() const { return noisiness_; }
  [[nodiscard]] const NoiseFloor& floor() const { return floor_; }

  Leaks leaks;

 private:
  /// Holds the gate open if `excess` is more than the leaks could be mistaken for.
  bool judge(double excess, double doubt);
  void findPartials(const PerBand& peakinessDb);
  [[nodiscard]] double powerBeyondNoise(const PerBand& powers, const PerBand& hum) const;
  [[nodiscard]] double noiseIn(Count band) const;
  void hearBands(const PerBand& powers);
  void hearRest();
  void rateBand(Count b);

  NoiseFloor floor_;
  AttackShadow shadow_;
  Count holdSamples_;
  double ratingShare_;
  PerBand noiseMargins_{};

  Count heldSamples_ = 0;
  bool isSure_ = false;  ///< since the gate opened
  double noisePeakPower_, steadyLeakPower_ = 0;
  PerBand peakinessDb_{};
  std::array<bool, kStageBands> hasPartials_{};
  PerBand heard_{}, noise_{}, leaked_{};
  double fullness_ = 0;  ///< of those three averages
  bool isRated_ = true;
  PerBand noisiness_{};
};

}  // namespace crossconv
