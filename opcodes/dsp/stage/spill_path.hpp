#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "dsp/stage/framing.hpp"

namespace crossconv {

/// The power of spill over that of its source, unless a louder path has been found: -22 dB.
constexpr double kLargestSpillShare = 0.006;

/// The way from one player to the other's microphone: a few delayed copies, whose gains glide.
/// No lag is shorter than a block.
class SpillPath {
 public:
  static constexpr Count kMostTaps = 32;

  struct Tap {
    Count lag;
    float target;
    float gain;
    float settled;  ///< the target, about a second late
  };

  Tap* begin() { return taps_.data(); }
  Tap* end() { return taps_.data() + count_; }
  [[nodiscard]] bool isEmpty() const { return count_ == 0; }

  /// The tap at this lag, which is added if need be. Null if there is no room.
  Tap* at(Count lag) {
    Tap* tap = std::find_if(begin(), end(), [lag](const Tap& each) { return each.lag == lag; });
    if (tap != end()) return tap;
    if (count_ == kMostTaps) return nullptr;
    taps_[count_++] = {lag, 0, 0, 0};
    return tap;
  }

  /// Once a round of the finder.
  void settle() {
    change_ = 0;
    for (Tap& tap : *this) {
      tap.settled += kSettling * (tap.target - tap.settled);
      change_ += (tap.target - tap.settled) * (tap.target - tap.settled);
    }
    const auto hasFaded = [](const Tap& tap) {
      return tap.target == 0 && std::abs(tap.gain) < kInaudible;
    };
    count_ = std::remove_if(begin(), end(), hasFaded) - begin();
  }

  [[nodiscard]] double powerGain() const {
    double sum = 0;
    for (Count i = 0; i < count_; ++i) sum += taps_[i].target * taps_[i].target;
    return sum;
  }

  /// Whether it has of late come, gone or changed.
  [[nodiscard]] bool isMoving() const { return change_ > kLeastChange; }

  /// The spill in the next block. `source` points just past the other player's latest sample.
  StageBlock predict(const float* source) {
    StageBlock spill{};
    for (Tap& tap : *this) {
      tap.gain += kGlide * (tap.target - tap.gain);
      for (Count i = 0; i < kStageBlockSamples; ++i) spill[i] += tap.gain * source[i - tap.lag];
    }
    return spill;
  }

 private:
  static constexpr float kGlide = 0.04F, kSettling = 0.06F;
  static constexpr float kLeastChange = 5e-6F;  // -53 dB of the source
  static constexpr float kInaudible = 1e-5F;

  std::array<Tap, kMostTaps> taps_{};
  Count count_ = 0;
  float change_ = 0;
};

}  // namespace crossconv
