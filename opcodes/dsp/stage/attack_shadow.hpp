#pragma once

#include <utility>

#include "dsp/level/followers.hpp"
#include "dsp/stage/framing.hpp"
#include "dsp/stage/spill_path.hpp"

namespace crossconv {

/// Tells when an input has stayed far under an attack that the other has just played. An attack of
/// its own may then be spill, which a player who never rests can hide from the finder until now.
class AttackShadow {
 public:
  explicit AttackShadow(const Framing& framing)
      : lengthSamples_(framing.samplesIn(kSeconds)),
        lagPerSample_(shareOfStep(kLagSeconds, framing.sampleRate)) {}

  /// For every few samples: the input's peak in them, and the other's recent one, as powers.
  void hear(double own, double other) {
    if (other > kRise * earlier_) {
      if (leftSamples_ <= 0) before_ = std::max(before_, std::exchange(loudest_, 0));
      leftSamples_ = lengthSamples_;
    }
    loudest_ = std::max(loudest_, own);
    other_ = other;
  }

  void pass(Count samples) {
    leftSamples_ -= samples;
    approach(earlier_, other_, std::min(lagPerSample_ * static_cast<double>(samples), 1.0));
  }

  /// Never for a player who has always been that soft, or has only just begun.
  [[nodiscard]] bool covers() const {
    const double spill = kLargestSpillShare * other_;
    return leftSamples_ > 0 && loudest_ < spill && before_ > spill;
  }

 private:
  static constexpr double kSeconds = 0.1;
  static constexpr double kLagSeconds = 0.02;
  static constexpr double kRise = 2;  // 3 dB

  Count lengthSamples_;
  double lagPerSample_;
  Count leftSamples_ = 0;
  double other_ = 0, earlier_ = 0;
  double loudest_ = 0, before_ = 0;  ///< the input's peaks since the attack, and before it
};

}  // namespace crossconv
