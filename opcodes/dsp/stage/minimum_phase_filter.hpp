#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/core/mid_side.hpp"
#include "dsp/engine/block_transform.hpp"
#include "dsp/stage/framing.hpp"

namespace crossconv {

/// A filter with no delay and a gain for each bin of a frame. It lasts half a hop: more cuts no
/// better.
///
/// It is short and never long the same, so blocks of one size cost less than the engine's bands.
/// Each block of input rings out through the design that it met.
class MinimumPhaseFilter {
 public:
  using Settings = Framing;
  static constexpr Count kBlockSamples = BlockTransform::kSmallestSize;

  MinimumPhaseFilter(const Framing& framing, Arena& arena);
  void reset();

  /// By way of the cepstrum. The gains must be over 0. The frame's last one holds for all above it.
  void design(const PerBin& powerGains);
  /// One block, in place.
  void process(SoundOut sound);

 private:
  struct alignas(Arena::kAlignment) Spectrum : std::array<float, 2 * kBlockSamples> {};

  void transform(Spectrum& to, const float* samples) const;

  Count bins_, half_, blocks_;
  const FrameTransform& frameTransform_;
  const BlockTransform& blockTransform_ = BlockTransform::ofSize(kBlockSamples);
  float *spectrum_, *samples_;
  Spectrum* taps_;
  Spectrum* past_[2];  ///< rings, for mid and side
  OverlapBuffer outputs_[2];
  SpectrumPair* pairs_;
  Count time_ = 0;  ///< in blocks
  Count replacedBlocks_;
};

}  // namespace crossconv
