#pragma once

#include <array>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The bands in which noise and spill are judged. Those above half the sample rate are empty.
constexpr Count kStageBands = 16;
constexpr std::array<double, kStageBands + 1> kStageBandEdgesHz = {
    40,   150,  280,  420,  600,   850,   1200,  1700, 2400,
    3400, 4800, 6400, 8500, 11000, 14500, 19000, 24000};

using PerBand = std::array<double, kStageBands>;

}  // namespace crossconv
