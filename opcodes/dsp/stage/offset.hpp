#pragma once

#include "dsp/level/followers.hpp"
#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Finds a DC offset. It is exactly 0 until one has outweighed the sound, so a clean input needs no
/// high-pass.
class Offset {
 public:
  explicit Offset(const Framing& framing)
      : share_(shareOfStep(kMemorySeconds, framing.sampleRate / kStageBlockSamples)),
        proofBlocks_(framing.samplesIn(kMemorySeconds) / kStageBlockSamples) {}

  /// The input's recent mean, around which peaks are to be measured.
  [[nodiscard]] double centre() const { return centre_; }
  void startAt(double firstSample) { centre_ = std::abs(firstSample) < kLargest ? firstSample : 0; }

  void hear(const float* block) {
    before_ = value_;
    // A microphone's offset comes with noise. A pure constant is a control signal, and meant.
    if (std::equal(block + 1, block + kStageBlockSamples, block)) {
      if (block[0] == 0) centre_ = value_ = 0;
      return;
    }
    const double deviation = sumOfBlock(block) / kStageBlockSamples - centre_;
    centre_ += share_ * deviation;
    approach(restlessness_, deviation * deviation, share_);
    const double size = std::max(std::abs(centre_), std::abs(value_));
    steadyBlocks_ = size * size > 2 * restlessness_ + kLeast * kLeast ? steadyBlocks_ + 1 : 0;
    if (steadyBlocks_ > proofBlocks_) approach(value_, centre_, std::min(8 * share_, 1.0));
    if (std::abs(value_) < kLeast && std::abs(centre_) < kLeast) value_ = 0;
  }

  /// At a sample of the next block.
  [[nodiscard]] double at(Count index) const {
    return before_ + (value_ - before_) * static_cast<double>(index) / kStageBlockSamples;
  }
  [[nodiscard]] bool isFound() const { return value_ != 0; }

 private:
  static constexpr double kMemorySeconds = 0.04;
  static constexpr double kLeast = 1e-4, kLargest = 0.08;

  double share_;
  Count proofBlocks_;
  Count steadyBlocks_ = 0;
  double centre_ = 0, restlessness_ = 0;
  double value_ = 0, before_ = 0;
};

}  // namespace crossconv
