#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Input is limited to this size, so that no sum of products overflows a float.
constexpr double kLargestSample = 1e12;

/// The longest operand of Kernels::convolve.
constexpr Count kDirectSamples = 64;

/// Unit complex numbers, with real and imaginary parts in arrays of their own.
struct Phasors {
  const float* cos;
  const float* sin;

  [[nodiscard]] Phasors from(Count index) const { return {cos + index, sin + index}; }
};

struct SpectrumPair {
  const float* a;
  const float* b;
};

/// The engine's inner loops, for one instruction set. Complex arrays are interleaved, and their
/// counts are in complex numbers. No output may overlap an input.
struct Kernels {
  const char* name;

  /// Non-finite samples become 0; returns whether there were any.
  bool (*importSamples)(float* out, const double* in, Count count);
  void (*exportSamples)(double* out, const float* in, double gain, Count count);
  bool (*isSilent)(const float* samples, Count count);
  void (*add)(float* sum, const float* samples, Count count);

  /// Direct convolution. `out` has room for 2 * kDirectSamples values, and all may be written.
  void (*convolve)(float* out, const float* x, Count xCount, const float* y, Count yCount);

  /// Real samples times phasors, as complex numbers.
  void (*twist)(float* out, const float* samples, Phasors phasors, Count count);
  /// Complex numbers divided by phasors and scaled, with their two parts separated.
  void (*untwist)(float* real, float* imaginary, const float* in, Phasors phasors, float scale,
                  Count count);
  /// Complex numbers times phasors (direction 1) or divided by them (-1).
  void (*rotate)(float* out, const float* in, Phasors phasors, float direction, Count count);

  /// The sum of the pairs' products over `binCount` bins, a multiple of 32, from `firstBin`.
  /// It replaces what `sum` holds, or is added to it.
  void (*sumProducts)(float* sum, const SpectrumPair* pairs, Count pairCount, Count firstBin,
                      Count binCount, bool addToSum);
};

/// The kernels of the instruction set in use.
const Kernels& kernels();

}  // namespace crossconv
