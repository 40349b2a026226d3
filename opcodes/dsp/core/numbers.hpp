#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace crossconv {

/// A count of samples or blocks, or a time. Signed, because times are subtracted; 64 bits wide,
/// because a note may last for days.
using Count = std::ptrdiff_t;
static_assert(sizeof(Count) == 8, "crossconv needs a 64-bit system");

/// Two numbers that the processor works on at once.
using Pair = double __attribute__((vector_size(16)));

constexpr double kPi = 3.14159265358979323846;
/// The natural logarithm of a ratio of powers of 1 dB.
constexpr double kLogPerDb = 0.2302585;

constexpr Count divideRoundingUp(Count dividend, Count divisor) {
  return (dividend + divisor - 1) / divisor;
}

constexpr bool isPowerOfTwo(Count n) { return n > 0 && (n & (n - 1)) == 0; }

constexpr int floorLog2(Count n) {
  int bits = 0;
  for (; n > 1; n /= 2) ++bits;
  return bits;
}

constexpr Count floorPowerOfTwo(Count n) { return Count{1} << floorLog2(n); }

constexpr Count ceilPowerOfTwo(Count n) { return n <= 1 ? 1 : 2 * floorPowerOfTwo(n - 1); }

/// A tie goes up: 96 gives 128.
constexpr Count nearestPowerOfTwo(Count n) {
  const Count below = floorPowerOfTwo(n);
  return 2 * n >= 3 * below ? 2 * below : below;
}

constexpr Count largestPowerOfTwoDividing(Count n) { return n & -n; }

/// Eight sums side by side, which the compiler may not choose by itself, as they round otherwise.
inline double dotProduct(const double* x, const double* y, Count count) {
  constexpr Count kLanes = 8;
  double sums[kLanes] = {};
  Count i = 0;
  for (; i + kLanes <= count; i += kLanes) {
    for (Count lane = 0; lane < kLanes; ++lane) sums[lane] += x[i + lane] * y[i + lane];
  }
  for (; i < count; ++i) sums[0] += x[i] * y[i];
  return ((sums[0] + sums[2]) + (sums[4] + sums[6])) + ((sums[1] + sums[3]) + (sums[5] + sums[7]));
}

/// The largest magnitude. A sample that is no number does not count.
inline double largestOf(const double* samples, Count count) {
  Pair highs{};
  Pair lows{};
  for (Count i = 0; i + 1 < count; i += 2) {
    const Pair two{samples[i], samples[i + 1]};
    highs = two > highs ? two : highs;
    lows = two < lows ? two : lows;
  }
  const double odd = count % 2 == 1 ? std::abs(samples[count - 1]) : 0;
  return std::max({highs[0], highs[1], -lows[0], -lows[1], odd});
}

/// Whether all are 0, of either sign. On the bits, as that becomes vector code.
inline bool isSilent(const double* samples, Count count) {
  std::uint64_t any = 0;
  for (Count i = 0; i < count; ++i) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, samples + i, sizeof bits);
    any |= bits;
  }
  return any << 1U == 0;
}

/// A float's bits, read as a whole number.
inline std::int32_t bitsOf(float number) {
  std::int32_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  return bits;
}

/// The largest distance from `centre`. On the bits, which are in the same order, as that becomes
/// vector code.
inline float largestOf(const float* samples, Count count, float centre = 0) {
  std::int32_t bits = 0;
  for (Count i = 0; i < count; ++i) bits = std::max(bits, bitsOf(std::abs(samples[i] - centre)));
  float largest = 0;
  std::memcpy(&largest, &bits, sizeof largest);
  return largest;
}

/// Exact at the powers of two, and straight between them: at most 0.06 too low. Unlike std::log, it
/// becomes vector code.
inline float roughLog(float number) {
  return static_cast<float>(bitsOf(number) - bitsOf(1)) * (0.6931472F / (1 << 23));
}

/// Asks for memory that is about to be used, where the processor cannot foresee that.
template <class Sample>
void prefetch(const Sample* samples, Count count) {
  constexpr Count kPerCacheLine = 64 / sizeof(Sample);
  for (Count i = 0; i < count; i += kPerCacheLine) __builtin_prefetch(samples + i);
}

/// One step of a long recording, whose memory has gone cold since the last.
template <class From, class To>
void recordStep(To* to, const From* from, Count count) {
  std::copy_n(from, count, to);
  prefetch(to + count, count);
}

/// From 0 to 1 as x goes from 0 to 1, with no corner at either end.
constexpr double smoothStep(double x) { return x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x); }

}  // namespace crossconv
