#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The weights, latest first, of up to `order` samples that best foretell the next one. By Burg's
/// method, whose predictor is stable.
std::vector<double> fitPredictor(std::vector<double> samples, Count order);

/// How the samples would go on. What cannot be foretold dies away.
std::vector<float> continuationOf(std::vector<double> samples, Count order, Count length);

}  // namespace crossconv
