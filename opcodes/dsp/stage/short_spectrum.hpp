#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/stage/framing.hpp"

namespace crossconv {

/// The spectrum of one frame, by bins and by bands.
class ShortSpectrum {
 public:
  /// What an empty bin reads: -200 dBFS.
  static constexpr float kLeastPower = 1e-20F;

  ShortSpectrum(const Framing& framing, Arena& arena);
  void reset();

  /// `scratch` holds a frame.
  void analyse(const float* frame, float* scratch);

  [[nodiscard]] bool isSilent() const { return isSilent_; }
  /// Interleaved.
  [[nodiscard]] const float* bins() const { return bins_; }
  [[nodiscard]] const float* binPowers() const { return binPowers_; }
  [[nodiscard]] const PerBand& powers() const { return powers_; }
  /// The power per bin of the noise in each band. In the middle bands it comes from the bins'
  /// geometric mean, which partials hardly move.
  [[nodiscard]] const PerBand& densitiesDb() const { return densitiesDb_; }

 private:
  void measureBand(Count band);

  Framing framing_;
  const FrameTransform* transform_;
  float* bins_;
  float* binPowers_;
  bool isSilent_ = true;
  PerBand powers_{};
  PerBand densitiesDb_{};
};

}  // namespace crossconv
