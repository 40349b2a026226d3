#pragma once

#include <algorithm>
#include <cmath>

namespace crossconv {

/// Keeps a ratio of powers finite. It lies 300 dB under full scale.
constexpr double kTinyPower = 1e-30;

/// The share of the way that a one-pole average covers in one step.
inline double shareOfStep(double timeConstantSeconds, double stepsPerSecond) {
  return -std::expm1(-1 / (timeConstantSeconds * stepsPerSecond));
}

inline void approach(double& average, double value, double share) {
  average += share * (value - average);
}

/// One step of `approach` that waits less for the step before, for a loop over samples. It may stop
/// a rounding error short of `value`.
inline double approached(double average, double value, double share) {
  return (1 - share) * average + share * value;
}

/// Rises with `value` at once, and otherwise loses `share` of itself.
inline void holdPeak(double& peak, double value, double share) {
  peak = std::max(value, peak * (1 - share));
}

}  // namespace crossconv
