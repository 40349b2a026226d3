#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Finds the partials of the bass. In a frame's spectrum they run together, and look like rumble.
/// A spectrum of eight frames' length parts them.
class BassNotes {
 public:
  BassNotes(const Framing& framing, Arena& arena);
  void reset();

  /// Once a hop, with its samples.
  void hear(const float* hop);
  /// Now and then.
  void measure();

  /// Of what stands out of the noise beside it, up to 850 Hz.
  [[nodiscard]] double power() const { return power_; }

 private:
  Count stride_, endBin_;
  const FrameTransform* transform_;
  float *points_, *windowed_, *bins_;
  double power_ = 0;
};

}  // namespace crossconv
