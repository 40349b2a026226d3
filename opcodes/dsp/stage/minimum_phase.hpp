#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Designs a filter with no delay from a gain for each bin of a frame, by way of its cepstrum.
class MinimumPhase {
 public:
  using Settings = Framing;

  MinimumPhase(const Framing& framing, Arena& arena);
  void reset() {}

  /// Half a hop. More would cut no better.
  [[nodiscard]] Count tapCount() const { return half_ / 2; }

  /// The gains must be over 0. The frame's last one holds for all above it.
  void design(double* taps, const PerBin& powerGains);

 private:
  Count bins_;
  Count half_;
  const FrameTransform& transform_;
  float *spectrum_, *samples_;
};

}  // namespace crossconv
