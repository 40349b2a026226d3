// The window's Output group, in the order in which the convolved sound passes it.
#pragma once

#include "dsp/level/forecast_gain.hpp"
#include "dsp/level/treble_keeper.hpp"
#include "dsp/stage/shared_peaks.hpp"
#include "instruments/shared/convolver/dry_stage.hpp"
#include "instruments/shared/convolver/mix_stage.hpp"
#include "instruments/shared/convolver/players.hpp"
#include "instruments/shared/convolver/tone_stage.hpp"

namespace crossconv {

/// Corrects the brightness that whitening has left, but lifts no treble that is only noise.
class Treble {
 public:
  Treble(Desk& desk, const Players& players);

  /// `a` and `b` are what was convolved, before its whitening.
  void keep(Signal& wet, const Block& a, const Block& b);

 private:
  const Players& players_;
  Knob whiten_;
  TrebleKeeper& keeper_;
  double noisiness_[2]{};
};

/// What an instrument does to the tone, on top of the knobs.
struct ToneMoves {
  double trebleGain = 1;
  double highpassOctaves = 0, lowpassOctaves = 0, shiftHz = 0;
};

/// The peak cut, the filters and the shift, and then the automatic level.
class Level {
 public:
  Level(Desk& desk, const Players& players);

  void keep(Signal& wet, const Forecast& forecast, const ToneMoves& by = {});

 private:
  const Players& players_;
  Knob peakCut_, highpass_, fullHighpass_, lowpass_, shift_, isAutomatic_;
  SharedPeaks& peaks_;
  ToneStage& tone_;
  ForecastGain& gain_;
};

/// Wet, width, the dry levels with their pans, and the monitors' blips.
class Mix {
 public:
  /// The knob `dry` has the first `playersInDry`.
  Mix(Desk& desk, const Players& players, int playersInDry);

  ChannelPair operator()(const Signal& wet, double wetLevel = 1, Count dryDelaySamples = 0);

 private:
  const Players& players_;
  int playersInDry_;
  Knob wet_, dry_, width_, ownDry_[2], pans_[2];
  MixStage& wetStage_;
  DryStage& dryStage_;
};

}  // namespace crossconv
