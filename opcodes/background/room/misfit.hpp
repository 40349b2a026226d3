#pragma once

#include "background/room/octave_energy.hpp"

namespace crossconv {

/// For the sum of the two measures below. Measured rooms stay under it, and most responses that are
/// no room do not.
constexpr double kMostMisfitDb = 3;

/// The mean distance in dB between the envelopes of a response and its hybrid, from `joinBin` on.
/// Two draws of the same decaying noise are about 1 dB apart.
double envelopeErrorDb(const std::vector<Energies>& room, const std::vector<Energies>& hybrid,
                       Count joinBin);

/// How much more uneven than that of noise the fine spectrum is, from `start` on. A spring or a
/// comb rings at its own pitches, which no network has.
double ringingDb(const std::vector<double>& response, Count start, double sampleRate);

}  // namespace crossconv
