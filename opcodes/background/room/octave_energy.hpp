#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Energy over time, in bins of about 2 ms.
using Energies = std::vector<double>;

Count samplesPerBin(double sampleRate);

/// One series for each octave that the rate holds, through sixth-order Butterworth band-passes.
std::vector<Energies> octaveEnergies(const std::vector<double>& samples, double sampleRate);

}  // namespace crossconv
