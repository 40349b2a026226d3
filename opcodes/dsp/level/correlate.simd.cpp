#include "dsp/level/correlate.hpp"

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

using Doubles = double __attribute__((vector_size(sizeof(Vector))));
constexpr Count kDoubles = kWidth / 2;
// Eight sums stay in registers, and hide each other's latency. Where four hold all the lags, two
// sets of them take turns.
constexpr Count kSums = kWidth == 16 ? 4 : 8;
constexpr Count kSets = 8 / kSums;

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
    Doubles sums[kSets][kSums] = {};
    Count done = 0;
    for (; done + kShared * kDoubles <= count; done += kShared * kDoubles) {
#pragma GCC unroll 1
      for (Count i = done; i < done + kDoubles; i += kSets) {
        addTerms<kShared>(sums[0], a + i, b + first + i);
        if constexpr (kSets > 1) addTerms<kShared>(sums[kSets - 1], a + i + 1, b + first + i + 1);
      }
    }
    for (; done < count; ++done) addTerms<1>(sums[0], a + done, b + first + done);
#pragma GCC unroll 8
    for (Count v = 0; v < kSums; ++v) {
      const Doubles sum = kSets > 1 ? sums[0][v] + sums[kSets - 1][v] : sums[0][v];
      std::memcpy(out + first + v * kDoubles, &sum, sizeof sum);
    }
  }
}

}  // namespace

extern const Correlate kCorrelate;
const Correlate kCorrelate = correlate;

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
