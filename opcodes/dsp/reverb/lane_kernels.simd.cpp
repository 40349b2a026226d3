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
        const Vector tuning = load(section.tuning + lane);
        const Vector band =
            load(section.damping + lane) * (bands[s][v] + tuning * (x - lows[s][v]));
        const Vector low = lows[s][v] + tuning * band;
        bands[s][v] = band + band - bands[s][v];
        lows[s][v] = low + tuning * band;
        x = load(section.inputMix + lane) * x + load(section.bandMix + lane) * band +
            load(section.lowMix + lane) * low;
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
Vector butterflies(Vector x, std::index_sequence<kLane...> lanes) {
  if constexpr (kStride < kWidth) {
    const Vector signs{((kLane & kStride) != 0 ? -1.0F : 1.0F)...};
    return butterflies<2 * kStride>(Vector{x[kLane ^ kStride]...} + signs * x, lanes);
  }
  return x;
}

void scatter(float* frames, Count count) {
  static_assert(kLanes == 16, "the gain below is one over the root of the lanes");
  for (float* frame = frames; frame < frames + count * kLanes; frame += kLanes) {
    Vector x[kVectors];
#pragma GCC unroll 4
    for (Count v = 0; v < kVectors; ++v) {
      x[v] = butterflies<1>(0.25F * load(frame + v * kWidth), std::make_index_sequence<kWidth>{});
    }
    for (Count stride = 1; stride < kVectors; stride *= 2) {
      for (Count v = 0; v < kVectors; ++v) {
        if ((v & stride) != 0) continue;
        const Vector difference = x[v] - x[v | stride];
        x[v] += x[v | stride];
        x[v | stride] = difference;
      }
    }
    std::memcpy(frame, x, sizeof x);
  }
}

}  // namespace

extern const LaneKernels kLaneKernels;
const LaneKernels kLaneKernels = {filter, scale, scatter};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
