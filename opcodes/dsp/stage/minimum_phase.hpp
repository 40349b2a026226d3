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

  [[nodiscard]] Count tapCount() const { return half_; }

  /// `powerGainAt(bin)` must be over 0.
  template <class Gain>
  void design(double* taps, Gain powerGainAt) {
    for (Count bin = 0; bin <= half_; ++bin) {
      const float gain = powerGainAt(bin);
      spectrum_[2 * bin] = gain == 1 ? 0 : std::log(gain);
      spectrum_[2 * bin + 1] = 0;
    }
    findTaps(taps);
  }

 private:
  void findTaps(double* taps);

  Count half_;
  const FrameTransform& transform_;
  float *spectrum_, *samples_;
};

}  // namespace crossconv
