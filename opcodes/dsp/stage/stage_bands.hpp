#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The bands in which noise and spill are judged. Those above half the sample rate are empty.
constexpr Count kStageBands = 16;
constexpr std::array<double, kStageBands + 1> kStageBandEdgesHz = {
    40,   150,  280,  420,  600,   850,   1200,  1700, 2400,
    3400, 4800, 6400, 8500, 11000, 14500, 19000, 24000};

/// In these, partials run together and rumble is steep.
constexpr Count kNarrowBands = 3;

using PerBand = std::array<double, kStageBands>;

/// Bins are some 23 Hz wide at any sample rate. An offset reaches into bin 1.
constexpr Count kFirstStageBin = 2, kStageBins = 1024;
using PerBin = std::array<float, kStageBins>;

inline double sumOf(const PerBand& values) { return std::reduce(values.begin(), values.end()); }

constexpr Count stageBandOf(double hz) {
  Count band = 0;
  while (band + 1 < kStageBands && hz >= kStageBandEdgesHz[band + 1]) ++band;
  return band;
}

}  // namespace crossconv
