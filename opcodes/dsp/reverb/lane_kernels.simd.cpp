#include "dsp/reverb/lane_kernels.hpp"

#include <utility>

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

constexpr Count kVectors = kLanes / kWidth;

void filter(float* frames, LaneSection* sections, Count count) {
  Vector bands[2][kVectors];
  Vector lows[2][kVectors];
  for (Count s = 0; s < 2; ++s) {
    std::memcpy(bands[s], sections[s].bandState, sizeof bands[s]);
    std::memcpy(lows[s], sections[s].lowState, sizeof lows[s]);
  }
  for (float* frame = frames; frame < frames + count * kLanes; frame += kLanes) {
#pragma GCC unroll 4
    for (Count v = 0; v < kVectors; ++v) {
      const Count lane = v * kWidth;
      Vector x = load(frame + lane);
#pragma GCC unroll 2
      for (Count s = 0; s < 2; ++s) {
        const LaneSection& section = sections[s];
        const Vector coupling = load(section.coupling + lane);
        const Vector band = bands[s][v];
        const Vector high = x - lows[s][v];
        bands[s][v] = load(section.bandKept + lane) * band + coupling * high;
        lows[s][v] = lows[s][v] + coupling * band + load(section.highToLow + lane) * high;
        x = x + load(section.bandMix + lane) * band + load(section.highMix + lane) * high;
      }
      store(frame + lane, x);
    }
  }
  for (Count s = 0; s < 2; ++s) {
    std::memcpy(sections[s].bandState, bands[s], sizeof bands[s]);
    std::memcpy(sections[s].lowState, lows[s], sizeof lows[s]);
  }
}

void scale(float* frames, float* gains, const float* targets, Count count) {
  for (Count lane = 0; lane < kLanes; lane += kWidth) {
    Vector gain = load(gains + lane);
    const Vector step = (load(targets + lane) - gain) / static_cast<float>(count);
    for (float* at = frames + lane; at < frames + count * kLanes; at += kLanes) {
      gain += step;
      store(at, gain * load(at));
    }
    store(gains + lane, load(targets + lane));
  }
}

template <std::size_t kStride, std::size_t... kLane>
void transpose(Vector* square, std::index_sequence<kLane...> lanes) {
  if constexpr (kStride < kWidth) {
#pragma GCC unroll 16
    for (std::size_t row = 0; row < kWidth; ++row) {
      if ((row & kStride) != 0) continue;
      const Vector a = square[row];
      const Vector b = square[row | kStride];
      square[row] = __builtin_shufflevector(
          a, b, ((kLane & kStride) != 0 ? kWidth + (kLane ^ kStride) : kLane)...);
      square[row | kStride] = __builtin_shufflevector(
          a, b, ((kLane & kStride) != 0 ? kWidth + kLane : kLane ^ kStride)...);
    }
    transpose<2 * kStride>(square, lanes);
  }
}

[[gnu::flatten]] void copyTransposed(float* to, Count toStride, const float* from,
                                     Count fromStride) {
  Vector square[kWidth];
#pragma GCC unroll 16
  for (Count row = 0; row < kWidth; ++row) square[row] = load(from + row * fromStride);
  transpose<1>(square, std::make_index_sequence<kWidth>{});
#pragma GCC unroll 16
  for (Count row = 0; row < kWidth; ++row) store(to + row * toStride, square[row]);
}

void equalise(Lanes& lanes, LaneSection* sections, Count pairCount, float* gains,
              const float* targets, Count count) {
  alignas(64) float frames[kLaneSamples * kLanes];
  for (Count n = 0; n < count; n += kWidth) {
    for (Count lane = 0; lane < kLanes; lane += kWidth) {
      copyTransposed(frames + n * kLanes + lane, kLanes, &lanes.rows[lane][n], kLaneSamples);
    }
  }
  for (Count pair = 0; pair < pairCount; ++pair) filter(frames, sections + 2 * pair, count);
  scale(frames, gains, targets, count);
  for (Count n = 0; n < count; n += kWidth) {
    for (Count lane = 0; lane < kLanes; lane += kWidth) {
      copyTransposed(&lanes.rows[lane][n], kLaneSamples, frames + n * kLanes + lane, kLanes);
    }
  }
}

// Two passes over groups of four rows: first the neighbours, then every fourth.
void scatter(Lanes& lanes, Count count) {
  static_assert(kLanes == 16);
  for (Count stride = 1; stride <= 4; stride *= 4) {
    for (Count group = 0; group < 4; ++group) {
      const Count first = stride == 1 ? 4 * group : group;
      for (Count n = 0; n < count; n += kWidth) {
        const auto at = [&](Count member) { return &lanes.rows[first + member * stride][n]; };
        const Vector sums[2] = {load(at(0)) + load(at(1)), load(at(2)) + load(at(3))};
        const Vector differences[2] = {load(at(0)) - load(at(1)), load(at(2)) - load(at(3))};
        store(at(0), 0.5F * (sums[0] + sums[1]));
        store(at(1), 0.5F * (differences[0] + differences[1]));
        store(at(2), 0.5F * (sums[0] - sums[1]));
        store(at(3), 0.5F * (differences[0] - differences[1]));
      }
    }
  }
}

}  // namespace

extern const LaneKernels kLaneKernels;
const LaneKernels kLaneKernels = {equalise, scatter};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
