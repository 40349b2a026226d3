#pragma once

namespace crossconv {

/// What a player may change of the timbre. The defaults change nothing.
struct Colour {
  /// From 0, where the formants move with the pitch, to 1, where they stay.
  double formants = 0;
  /// The fall of the spectrum above the pitch, in dB per octave.
  double darkenDb = 0;
  double residualGain = 1;
};

constexpr double kDbPerDoubling = 6.0206;

}  // namespace crossconv
