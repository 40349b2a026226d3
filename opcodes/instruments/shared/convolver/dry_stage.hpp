#pragma once

#include "instruments/shared/convolver/segments.hpp"

namespace crossconv {

/// The players themselves, each at its own level and in its own place.
class DryStage {
 public:
  using Settings = Clock;

  struct Player {
    SoundIn sound;
    double gain;
    double pan;  ///< from -1, which is left, to 1
  };

  DryStage(const Clock& clock, Arena& arena);
  void reset();

  /// Adds them to `left` and `right`, which must be none of their sounds.
  void addTo(double* left, double* right, const std::array<Player, 2>& players, Count delaySamples);

 private:
  struct Gains {
    explicit Gains(const Clock& clock) : left(clock), right(clock), side(clock) {}
    SmoothGain left, right, side;
  };

  Count count_;
  std::array<Gains, 2> gains_;
  double *left_, *right_;
  BlockDelay delay_;
  Hold rings_;
};

}  // namespace crossconv
