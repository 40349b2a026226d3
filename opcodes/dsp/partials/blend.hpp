#pragma once

#include <algorithm>

namespace crossconv {

/// How the levels move from one frame's to the next's: evenly, or in a step at an attack.
struct Blend {
  /// As parts of the way between the frames.
  float start = 0, end = 1;
  /// A step has no corners, which would click.
  bool isStep = false;

  /// The next frame's share.
  [[nodiscard]] float at(float part) const {
    const float x = std::clamp((part - start) / (end - start), 0.0F, 1.0F);
    return isStep ? x * x * (3 - 2 * x) : x;
  }
};

/// How long an attack must take if it is not to click. A step spreads every partial over the whole
/// spectrum, and only the sound's own treble can hide that.
inline double softeningSeconds(double highestHz) {
  constexpr double kBrightHz = 13000, kDullestSeconds = 0.0021;
  return kDullestSeconds * std::max(1 - highestHz / kBrightHz, 0.0);
}

}  // namespace crossconv
