#include "dsp/simd/kernels.hpp"

#include <cstdint>
#include <cstring>
#include <utility>

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

bool importUnusualSamples(float* out, const double* in, Count count) {
  bool sawNonFinite = false;
  for (Count n = 0; n < count; ++n) {
    double sample = in[n];
    if (__builtin_isfinite(sample) == 0) {
      sawNonFinite = true;
      sample = 0;
    }
    if (__builtin_fabs(sample) > kLargestSample)
      sample = __builtin_copysign(kLargestSample, sample);
    out[n] = static_cast<float>(sample);
  }
  return sawNonFinite;
}

bool importSamples(float* __restrict out, const double* __restrict in, Count count) {
  // As integers, the magnitudes of infinity and NaN lie above those of all finite floats.
  constexpr auto kLargestBits =
      __builtin_bit_cast(std::int32_t, static_cast<float>(kLargestSample));
  std::int32_t largest = 0;
  for (Count n = 0; n < count; ++n) {
    out[n] = static_cast<float>(in[n]);
    const std::int32_t bits = __builtin_bit_cast(std::int32_t, out[n]) & INT32_MAX;
    largest = bits > largest ? bits : largest;
  }
  return largest > kLargestBits && importUnusualSamples(out, in, count);
}

void exportSamples(double* __restrict out, const float* __restrict in, double gain, Count count) {
  for (Count n = 0; n < count; ++n) out[n] = gain * in[n];
}

bool isSilent(const float* samples, Count count) {
  if (samples[0] != 0) return false;
  int sounding = 0;
  for (Count n = 0; n < count; ++n) sounding |= samples[n] != 0 ? 1 : 0;
  return sounding == 0;
}

void add(float* __restrict sum, const float* __restrict samples, Count count) {
  for (Count n = 0; n < count; ++n) sum[n] += samples[n];
}

// Adds the convolution of `padded` with kGroups vectors' worth of taps. Each shifted load of the
// signal serves one tap of every group, which keeps the multipliers busy and not the loads.
template <Count kGroups>
void addTapGroups(float* out, const float* padded, const float* taps, Count shifts) {
  constexpr Count kSignalVectors = kDirectSamples / kWidth + 1;
  constexpr Count kSums = kSignalVectors + kGroups - 1;
  Vector sums[kSums];
#pragma GCC unroll 32
  for (Count v = 0; v < kSums; ++v) sums[v] = load(out + v * kWidth);
  for (Count shift = 0; shift < shifts; ++shift) {
#pragma GCC unroll 32
    for (Count v = 0; v < kSignalVectors; ++v) {
      const Vector signal = load(padded + v * kWidth - shift);
#pragma GCC unroll 4
      for (Count group = 0; group < kGroups; ++group) {
        sums[v + group] += signal * taps[group * kWidth + shift];
      }
    }
  }
#pragma GCC unroll 32
  for (Count v = 0; v < kSums; ++v) store(out + v * kWidth, sums[v]);
}

void convolveLongWithShort(float* out, const float* x, Count xCount, const float* y, Count yCount) {
  if (xCount <= 4) {
    for (Count n = 0; n < 8; ++n) out[n] = 0;
    for (Count i = 0; i < xCount; ++i) {
      for (Count k = 0; k < yCount; ++k) out[i + k] += x[i] * y[k];
    }
    return;
  }
  alignas(64) float padded[kDirectSamples + 2 * kWidth];
#pragma GCC unroll 32
  for (Count n = 0; n < kDirectSamples + 2 * kWidth; n += kWidth) store(padded + n, Vector{});
#pragma GCC unroll 32
  for (Count n = 0; n < 2 * kDirectSamples; n += kWidth) store(out + n, Vector{});
  float* signal = padded + kWidth;
  std::memcpy(signal, x, sizeof(float) * xCount);

  constexpr Count kMostGroups = kWidth / 4;  // as many as leave the sums in registers
  Count tap = 0;
  for (; yCount - tap >= kMostGroups * kWidth; tap += kMostGroups * kWidth) {
    addTapGroups<kMostGroups>(out + tap, signal, y + tap, kWidth);
  }
  if (yCount - tap >= 2 * kWidth) {
    addTapGroups<2>(out + tap, signal, y + tap, kWidth);
    tap += 2 * kWidth;
  }
  for (; tap < yCount; tap += kWidth) {
    addTapGroups<1>(out + tap, signal, y + tap, yCount - tap < kWidth ? yCount - tap : kWidth);
  }
}

void convolve(float* out, const float* x, Count xCount, const float* y, Count yCount) {
  if (xCount >= yCount) {
    convolveLongWithShort(out, x, xCount, y, yCount);
  } else {
    convolveLongWithShort(out, y, yCount, x, xCount);
  }
}

void twist(float* __restrict out, const float* __restrict samples, Phasors phasors, Count count) {
  for (Count n = 0; n < count; ++n) {
    out[2 * n] = samples[n] * phasors.cos[n];
    out[2 * n + 1] = samples[n] * phasors.sin[n];
  }
}

void untwist(float* __restrict real, float* __restrict imaginary, const float* __restrict in,
             Phasors phasors, float scale, Count count) {
  for (Count n = 0; n < count; ++n) {
    real[n] = scale * (in[2 * n] * phasors.cos[n] + in[2 * n + 1] * phasors.sin[n]);
    imaginary[n] = scale * (in[2 * n + 1] * phasors.cos[n] - in[2 * n] * phasors.sin[n]);
  }
}

void rotate(float* __restrict out, const float* __restrict in, Phasors phasors, float direction,
            Count count) {
  for (Count n = 0; n < count; ++n) {
    const float sin = direction * phasors.sin[n];
    out[2 * n] = in[2 * n] * phasors.cos[n] - in[2 * n + 1] * sin;
    out[2 * n + 1] = in[2 * n + 1] * phasors.cos[n] + in[2 * n] * sin;
  }
}

using Lanes = std::make_index_sequence<kWidth>;

template <std::size_t... kLane>
Vector swapParts(Vector z, std::index_sequence<kLane...> /*lanes*/) {
  return Vector{z[kLane ^ 1U]...};
}

// `straight` holds sums of (re re, im im), and `crossed` sums of (re im, im re).
template <std::size_t... kLane>
Vector joinParts(Vector straight, Vector crossed, std::index_sequence<kLane...> lanes) {
  const Vector real = straight - swapParts(straight, lanes);
  const Vector imaginary = crossed + swapParts(crossed, lanes);
  return Vector{(kLane % 2 == 0 ? real[kLane] : imaginary[kLane])...};
}

void sumProducts(float* sum, const SpectrumPair* pairs, Count pairCount, Count firstBin,
                 Count binCount, bool addToSum) {
  constexpr Count kVectors = 4;
  constexpr Count kLineFloats = 16;
  const bool isLong = binCount > 32;  // the shortest spectra have nothing to fetch ahead
  for (Count at = 2 * firstBin; at < 2 * (firstBin + binCount); at += kVectors * kWidth) {
    Vector straight[kVectors] = {};
    Vector crossed[kVectors] = {};
    for (Count pair = 0; pair < pairCount; ++pair) {
      // There are more spectra than the processor can follow by itself.
      for (Count line = 0; isLong && line < kVectors * kWidth; line += kLineFloats) {
        __builtin_prefetch(pairs[pair].a + at + kVectors * kWidth + line);
        __builtin_prefetch(pairs[pair].b + at + kVectors * kWidth + line);
      }
#pragma GCC unroll 8
      for (Count v = 0; v < kVectors; ++v) {
        const Vector a = load(pairs[pair].a + at + v * kWidth);
        const Vector b = load(pairs[pair].b + at + v * kWidth);
        straight[v] += a * b;
        crossed[v] += a * swapParts(b, Lanes{});
      }
    }
#pragma GCC unroll 8
    for (Count v = 0; v < kVectors; ++v) {
      const Vector before = addToSum ? load(sum + at + v * kWidth) : Vector{};
      store(sum + at + v * kWidth, before + joinParts(straight[v], crossed[v], Lanes{}));
    }
  }
}

}  // namespace

extern const Kernels kKernels;
const Kernels kKernels = {kInstructionSetName,
                          importSamples,
                          exportSamples,
                          isSilent,
                          add,
                          convolve,
                          twist,
                          untwist,
                          rotate,
                          sumProducts};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
