#include "dsp/reverb/lane_kernels.hpp"

#include <utility>

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

// Filters work on frames, which hold one sample of each lane. Two vectors at a time hide each
// other's latency, and more would not fit in the registers.
constexpr Count kVectors = kWidth < kLanes ? 2 : 1;
// Where one vector holds all lanes, two shelves do the same.
constexpr Count kShelvesAtOnce = 2 / kVectors;
// Those of the two sections of a fourth-order Butterworth filter.
constexpr float kInverseQs[2] = {1.84775907F, 0.76536686F};
// Signs that the matrix spreads evenly over all lanes. With any others, one loop's echo stands out.
constexpr unsigned kMixSigns = 0x7888;

// The eighth root of an amplitude. The series is as exact as a float within 24 dB of 1.
Vector eighthRootOfDb(Vector decibels) {
  const Vector x = decibels * (2.30258509F / 160);
  const Vector square = x * x;
  const Vector rest = 1.0F / 24 + x * (1.0F / 120) + square * (1.0F / 720);
  return 1 + (x + square * (0.5F + x * (1.0F / 6) + square * rest));
}

// The poles move up by `shift` and the zeros down, so the step stays centred on the edge.
void tuneSection(LaneSection& section, Count lane, float edgeTuning, float inverseQ, Vector shift) {
  const Vector tuning = edgeTuning * shift;
  const Vector root = shift * shift;
  const Vector lowMix = 1 - root * root;
  const Vector scale = 1 / (1 + tuning * (tuning + inverseQ));
  const Vector scaled = scale * tuning;
  const Vector mix = scale * (inverseQ * (1 - root) * root + lowMix * tuning);
  const Vector highMix = mix * tuning - lowMix;
  store(section.bandKept + lane, 1 - scaled * (4 * tuning + 2 * inverseQ));
  store(section.bandToLow + lane, 4 * scaled * tuning);
  store(section.bandMix + lane, 2 * scaled * (mix - highMix * tuning));
  store(section.highMix + lane, highMix);
}

// In short loops, since the processor overlaps only a few long chains of dependent steps.
[[gnu::flatten]] void tune(LaneShelf* shelves, Count shelfCount, float* gains, const float* levels,
                           const LaneLosses& losses) {
  Vector shifts[kMostShelves][kLanes / kWidth];
  for (Count lane = 0; lane < kLanes; lane += kWidth) {
    const auto lossDb = [&](Count octave) {
      const Vector whole = losses.dbPerSample[octave] * load(losses.samples + lane);
      return losses.share * (whole < losses.mostDb ? whole : Vector{} + losses.mostDb);
    };
    Vector left = eighthRootOfDb(-lossDb(0));
    for (Count squaring = 0; squaring < 3; ++squaring) left *= left;
    store(gains + lane, left * load(levels + lane));
    for (Count n = 0; n < shelfCount; ++n) {
      shifts[n][lane / kWidth] =
          load(shelves[n].shift + lane) * eighthRootOfDb(lossDb(n) - lossDb(n + 1));
    }
  }
  for (Count n = 0; n < shelfCount; ++n) {
    const float edgeTuning = shelves[n].edgeTuning;
    for (Count lane = 0; lane < kLanes; lane += kWidth) {
      for (Count half = 0; half < 2; ++half) {
        tuneSection(shelves[n].sections[half], lane, edgeTuning, kInverseQs[half],
                    shifts[n][lane / kWidth]);
      }
    }
  }
}

template <Count kShelves>
void filter(float* __restrict frames, LaneShelf* __restrict shelves, Count firstLane, Count count) {
  constexpr Count kSections = 2 * kShelves;
  Vector bands[kSections][kVectors];
  Vector lows[kSections][kVectors];
  const auto forEach = [&](auto step) {
#pragma GCC unroll 8
    for (Count n = 0; n < kSections * kVectors; ++n) {
      step(shelves[n / kVectors / 2].sections[n / kVectors % 2], firstLane + n % kVectors * kWidth,
           bands[n / kVectors][n % kVectors], lows[n / kVectors][n % kVectors], n);
    }
  };
  forEach([](const LaneSection& section, Count lane, Vector& band, Vector& low, Count) {
    band = load(section.bandState + lane);
    low = load(section.lowState + lane);
  });
#pragma GCC unroll 2
  for (float* frame = frames; frame < frames + count * kLanes; frame += kLanes) {
    Vector passing[kVectors];
    forEach([&](const LaneSection& section, Count lane, Vector& band, Vector& low, Count n) {
      Vector& x = passing[n % kVectors];
      if (n < kVectors) x = load(frame + lane);
      const Vector high = x - low;
      low += load(section.bandToLow + lane) * band;
      x = x + load(section.bandMix + lane) * band + load(section.highMix + lane) * high;
      band = load(section.bandKept + lane) * band + high;
      if (n >= (kSections - 1) * kVectors) store(frame + lane, x);
    });
  }
  forEach([](LaneSection& section, Count lane, Vector& band, Vector& low, Count) {
    store(section.bandState + lane, band);
    store(section.lowState + lane, low);
  });
}

// Within groups of four, interleaving takes one instruction where exchanging takes two.
constexpr std::size_t sourceOf(std::size_t lane, std::size_t stride, std::size_t half) {
  if (stride < 4) return lane % 2 * kWidth + lane / 4 * 4 + 2 * half + lane % 4 / 2;
  return ((lane & stride) != 0 ? kWidth : 0) + (lane & ~stride) + half * stride;
}

template <std::size_t kStride = kWidth / 2, std::size_t... kLane>
void transpose(Vector* square, std::index_sequence<kLane...> lanes) {
#pragma GCC unroll 16
  for (std::size_t row = 0; row < kWidth; ++row) {
    if ((row & kStride) != 0) continue;
    const Vector a = square[row];
    const Vector b = square[row | kStride];
    square[row] = __builtin_shufflevector(a, b, sourceOf(kLane, kStride, 0)...);
    square[row | kStride] = __builtin_shufflevector(a, b, sourceOf(kLane, kStride, 1)...);
  }
  if constexpr (kStride > 1) transpose<kStride / 2>(square, lanes);
}

template <class Read, class Write>
void copyTransposed(Read read, Write write) {
  Vector square[kWidth];
#pragma GCC unroll 16
  for (Count row = 0; row < kWidth; ++row) square[row] = read(row);
  transpose(square, std::make_index_sequence<kWidth>{});
#pragma GCC unroll 16
  for (Count row = 0; row < kWidth; ++row) write(row, square[row]);
}

[[gnu::flatten]] void equalise(const Rows& out, const Rows& in, LaneShelf* shelves,
                               Count shelfCount, float* gains, const float* targets, Count count) {
  alignas(64) float frames[kLaneSamples * kLanes];
  for (Count lane = 0; lane < kLanes; lane += kWidth) {
    for (Count n = 0; n < count; n += kWidth) {
      copyTransposed([&](Count row) { return load(in.of[lane + row] + n); },
                     [&](Count row, Vector x) { store(frames + (n + row) * kLanes + lane, x); });
    }
  }
  // The next call's input is far away in memory, and can arrive while the filters run.
  for (const float* row : in.of) {
    for (Count n = 0; n <= count; n += 16) __builtin_prefetch(row + count + n);
  }
  for (Count lane = 0; lane < kLanes; lane += kVectors * kWidth) {
    Count n = 0;
    for (; n + kShelvesAtOnce <= shelfCount; n += kShelvesAtOnce) {
      filter<kShelvesAtOnce>(frames, shelves + n, lane, count);
    }
    if (n < shelfCount) filter<1>(frames, shelves + n, lane, count);
  }
  for (Count lane = 0; lane < kLanes; lane += kWidth) {
    Vector gain = load(gains + lane);
    const Vector step = (load(targets + lane) - gain) / static_cast<float>(count);
    for (Count n = 0; n < count; n += kWidth) {
      copyTransposed(
          [&](Count row) { return (gain += step) * load(frames + (n + row) * kLanes + lane); },
          [&](Count row, Vector x) { store(out.of[lane + row] + n, x); });
    }
    store(gains + lane, load(targets + lane));
  }
}

template <class Read, class Write>
void copyScattered(Read read, Write write) {
  static_assert(kLanes == 16);
  Vector x[kLanes];
#pragma GCC unroll 16
  for (Count lane = 0; lane < kLanes; ++lane) x[lane] = 0.25F * read(lane);
#pragma GCC unroll 4
  for (Count stage = 0; stage < 4; ++stage) {
    const Count stride = Count{1} << stage;
#pragma GCC unroll 16
    for (Count lane = 0; lane < kLanes; ++lane) {
      if ((lane & stride) != 0) continue;
      const Vector difference = x[lane] - x[lane | stride];
      x[lane] += x[lane | stride];
      x[lane | stride] = difference;
    }
  }
#pragma GCC unroll 16
  for (Count lane = 0; lane < kLanes; ++lane) write(lane, x[lane]);
}

[[gnu::flatten]] void scatter(const Rows& out, const Rows& in, Count count) {
  for (Count n = 0; n < count; n += kWidth) {
    copyScattered([&](Count lane) { return load(in.of[lane] + n); },
                  [&](Count lane, Vector x) { store(out.of[lane] + n, x); });
  }
}

[[gnu::flatten]] void scatterSum(const Rows& out, float* mix, const Rows& a, const Rows& b,
                                 Count count) {
  for (Count n = 0; n < count; n += kWidth) {
    Vector bySign[2] = {};
    copyScattered([&](Count lane) { return load(a.of[lane] + n) + load(b.of[lane] + n); },
                  [&](Count lane, Vector x) {
                    store(out.of[lane] + n, x);
                    bySign[kMixSigns >> lane & 1U] += x;
                  });
    store(mix + n, 0.25F * (bySign[0] - bySign[1]));
  }
}

}  // namespace

extern const LaneKernels kLaneKernels;
const LaneKernels kLaneKernels = {tune, equalise, scatter, scatterSum};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
