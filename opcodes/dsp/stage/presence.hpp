#pragma once

#include "dsp/stage/attack_shadow.hpp"
#include "dsp/stage/hindsight.hpp"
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
  /// Once a hop, with the power of BassNotes.
  void hearFrame(const ShortSpectrum& own, double bassNotes, const PerBand& hum,
                 Leaks::Source partner, Leaks::Source played);

  [[nodiscard]] bool plays() const { return heldSamples_ > 0; }
  /// To open a gate by mistake costs little. What replaces a take must wait for this.
  [[nodiscard]] bool surelyPlays() const { return plays() && isSure_ && !shadow_.covers(); }
  /// From 0 to 1: how far each band held nothing of the player's while they last played.
  [[nodiscard]] const PerBand& noisiness() const { return noisiness_; }
  [[nodiscard]] const NoiseFloor& floor() const { return floor_; }
  /// Whether what has been played so far is beyond recall.
  [[nodiscard]] bool stands() const { return hindsight_.stands(plays()); }
  /// How often the sound since then has turned out not to be the player's.
  [[nodiscard]] Count retractions() const { return retractions_; }

  Leaks leaks;

 private:
  /// Holds the gate open if `excess` is more than the leaks could be mistaken for.
  bool judge(double excess, double doubt);
  [[nodiscard]] double powerBeyondNoise(const PerBand& powers, double bassNotes,
                                        const PerBand& hum) const;
  [[nodiscard]] double noiseIn(Count band) const;
  void review(Hindsight::Powers powers, bool hasFoundMore);
  void hearBands(const PerBand& powers);
  void hearRest();
  void rateBand(Count b);

  NoiseFloor floor_;
  AttackShadow shadow_;
  Hindsight hindsight_;
  Count holdSamples_;
  double ratingShare_;
  PerBand noiseMargins_{};

  Count heldSamples_ = 0, retractions_ = 0;
  int findings_ = 0;     ///< of hum and the two leaks
  bool isSure_ = false;  ///< since the gate opened
  double noisePeakPower_, steadyLeakPower_ = 0;
  PerBand heard_{}, noise_{}, leaked_{};
  double fullness_ = 0;  ///< of those three averages
  bool isRated_ = true;
  PerBand noisiness_{}, standingNoisiness_{};
};

}  // namespace crossconv
