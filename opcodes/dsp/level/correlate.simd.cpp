#include "dsp/level/correlate.hpp"

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

using Doubles = double __attribute__((vector_size(sizeof(Vector))));
constexpr Count kDoubles = kWidth / 2;
// As many sums as stay in registers.
constexpr Count kSums = kWidth == 16 ? 4 : 8;

constexpr Count kShared = 4;

/// Adds the terms of kTerms values of `a` that lie a vector apart, and so can share their loads.
template <Count kTerms>
void addTerms(Doubles (&sums)[kSums], const double* a, const double* b) {
#pragma GCC unroll 16
  for (Count v = 0; v < kSums + kTerms - 1; ++v) {
    Doubles later;
    std::memcpy(&later, b + v * kDoubles, sizeof later);
#pragma GCC unroll 4
    for (Count term = 0; term < kTerms; ++term) {
      if (v >= term && v - term < kSums) sums[v - term] += a[term * kDoubles] * later;
    }
  }
}

void correlate(double* out, const double* a, const double* b, Count count) {
  for (Count first = 0; first < kCorrelatedLags; first += kSums * kDoubles) {
    Doubles sums[kSums] = {};
    Count done = 0;
    for (; done + kShared * kDoubles <= count; done += kShared * kDoubles) {
#pragma GCC unroll 1
      for (Count i = done; i < done + kDoubles; ++i) addTerms<kShared>(sums, a + i, b + first + i);
    }
    for (; done < count; ++done) addTerms<1>(sums, a + done, b + first + done);
#pragma GCC unroll 8
    for (Count v = 0; v < kSums; ++v) {
      const Doubles sum = sums[v];
      std::memcpy(out + first + v * kDoubles, &sum, sizeof sum);
    }
  }
}

}  // namespace

extern const Correlate kCorrelate;
const Correlate kCorrelate = correlate;

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
