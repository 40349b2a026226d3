#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

constexpr Count kCorrelatedLags = 32;

/// out[lag] is the sum of a[i] * b[i + lag] over `count` values of i, for kCorrelatedLags lags.
/// In doubles: a whitening filter takes a pure tone down by more than a float resolves in power.
using Correlate = void (*)(double* out, const double* a, const double* b, Count count);

/// The version for the instruction set in use.
Correlate correlateKernel();

}  // namespace crossconv
