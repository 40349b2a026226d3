#pragma once

#include "dsp/core/mid_side.hpp"
#include "dsp/level/forecast.hpp"

namespace crossconv {

/// Gives a convolver's output the level of its forecast, with no delay.
///
/// The gain has two factors. The forecast gives one at once: it undoes the players' levels. The
/// other undoes the overlap of their spectra. It alone is measured, and as it owes nothing to the
/// dynamics, it can be slow and stands still in a tail. A ceiling catches a sudden resonance.
class ForecastGain {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
    Count periodSamples = 1;
  };

  ForecastGain(const Settings& settings, Arena& arena);
  void reset() {}

  /// One period. While `hold` is set the gain stays where it was, which is 1 at the start.
  /// `out` may be `wet`.
  void process(SoundOut out, SoundIn wet, const Forecast& forecast, bool hold, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  void followLean(SoundIn wet, double energy, Count count);
  double nextScale(double wantedPower, double rawPower);
  double nextCorrection(double wantedPower, double wetPower, double activity);
  void followOverlap(double activity);

  double inverseFullPower_;
  double quickShare_, shortShare_, releaseShare_, memoryShare_, budgetShare_, riseShare_;
  double sampleShare_;
  SampleGuard guard_;

  double quickWanted_ = 0, quickRaw_ = 0;
  double scale_ = 1;

  double wanted_ = 0, loudestWanted_ = 0;
  double wet_ = 0, loudestWet_ = 0, quickWet_ = 0, quickestWet_ = 0;
  double evidence_ = 0;         ///< how much wanted power the overlap's estimate rests on
  double owed_ = 0, paid_ = 0;  ///< the wanted power and the real one, of late
  double overlapGain_ = 1;
  double makeUp_ = 1;
  double correction_ = 1;

  double energy_ = 0, imbalance_ = 0;
  double lean_ = 1;  ///< the louder channel's power over the mean of both

  double earlierPower_ = 0;
  double hit_ = 0;
  double heldGain_ = 1;
  double heldShare_ = 0;
  double gain_ = 1;
  double rounded_ = 1, smooth_ = 1;  ///< the gain after one and two low-pass filters
};

}  // namespace crossconv
