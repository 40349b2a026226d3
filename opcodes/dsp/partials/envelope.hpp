#pragma once

#include <array>
#include <cstdint>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The line through the tops of a frame's harmonics, at each semitone from 20 Hz to 20 kHz.
struct Envelope {
  static constexpr Count kPoints = 121;
  static constexpr float kLowestHz = 20;
  static constexpr float kDbPerStep = 0.25F;
  static constexpr float kDeepestDb = 255 * kDbPerStep;

  /// Against the strongest partial.
  [[nodiscard]] float db(Count point) const {
    return -kDbPerStep * static_cast<float>(stepsDown[point]);
  }

  std::array<std::uint8_t, kPoints> stepsDown;
  /// Where the fundamental lies, in semitones from kLowestHz.
  float pitchPoint;
};

}  // namespace crossconv
