#pragma once

#include "instruments/shared/clock.hpp"

namespace crossconv {

/// A slow wave from -1 to 1, which runs freely or takes its phase from the beat.
class Lfo {
 public:
  /// In the order of the window's menu.
  enum class Shape { sine, triangle, sawUp, sawDown, square, random };

  /// LFOs with different seeds have different random steps.
  Lfo(const Clock& clock, int seed) : periodSeconds_(clock.periodSeconds()), seed_(seed) {}

  /// One of these two in each period.
  void run(double hz) { cycles_ += hz * periodSeconds_; }
  void moveTo(double cycles) { cycles_ = cycles; }

  [[nodiscard]] double value(Shape shape) const;

 private:
  double periodSeconds_;
  int seed_;
  double cycles_ = 0;
};

/// What the LFOs together do to the controls in one period. All zeros is nothing.
struct Modulation {
  /// In the order of the window's menu.
  enum class Target {
    inputLevel,
    wetLevel,
    highpass,
    lowpass,
    shift,
    record,
    length,
    trim,
    delay,
    pitch,
    reverse
  };

  /// `depth` is from 0 to 1.
  void add(Target target, double wave, double depth);

  double inputDip = 0, wetDip = 0;  ///< shares of the level
  double highpassOctaves = 0, lowpassOctaves = 0, shiftHz = 0;
  double lengthOctaves = 0, trimPercent = 0, delaySeconds = 0, semitones = 0;
  bool records = false, reverses = false;
};

}  // namespace crossconv
