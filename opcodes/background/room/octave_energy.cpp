#include "background/room/octave_energy.hpp"

#include <algorithm>
#include <complex>

#include "dsp/reverb/octaves.hpp"

namespace crossconv {
namespace {

// gain (1 - z^-2) / (1 + a1 z^-1 + a2 z^-2), for all octaves side by side.
struct Resonators {
  PerOctave gain{}, a1{}, a2{}, first{}, second{};
};
using BandPasses = std::array<Resonators, 3>;

BandPasses designBandPasses(double sampleRate) {
  BandPasses sections;
  for (int octave = 0; octave < octavesAt(sampleRate); ++octave) {
    const auto warped = [&](int edge) {
      return std::tan(kPi * std::min(octaveLowerEdgeHz(edge) / sampleRate, 0.49));
    };
    const double width = warped(octave + 1) - warped(octave);
    const double centreSquared = warped(octave + 1) * warped(octave);
    const auto setSection = [&](Resonators& section, double damping, double stiffness) {
      const double scale = 1 / (1 + damping + stiffness);
      section.gain[octave] = width * scale;
      section.a1[octave] = 2 * (stiffness - 1) * scale;
      section.a2[octave] = (1 - damping + stiffness) * scale;
    };
    // The low-pass prototype's real pole gives one section, and its complex pair gives two.
    setSection(sections[0], width, centreSquared);
    const std::complex<double> half = std::polar(width / 2, 2 * kPi / 3);
    const std::complex<double> spread = std::sqrt(half * half - centreSquared);
    setSection(sections[1], -2 * (half + spread).real(), std::norm(half + spread));
    setSection(sections[2], -2 * (half - spread).real(), std::norm(half - spread));
  }
  return sections;
}

}  // namespace

Count samplesPerBin(double sampleRate) { return std::max<Count>(1, std::lround(sampleRate / 500)); }

std::vector<Energies> octaveEnergies(const std::vector<double>& samples, double sampleRate) {
  BandPasses sections = designBandPasses(sampleRate);
  const Count binSamples = samplesPerBin(sampleRate);
  const auto length = static_cast<Count>(samples.size());
  std::vector<Energies> energies(octavesAt(sampleRate));
  for (Count start = 0; start < length; start += binSamples) {
    PerOctave sum{};
    for (Count n = start; n < std::min(length, start + binSamples); ++n) {
      PerOctave x;
      x.fill(samples[n]);
      for (Resonators& section : sections) {
        for (int octave = 0; octave < kOctaves; ++octave) {
          const double in = section.gain[octave] * x[octave];
          x[octave] = in + section.first[octave];
          section.first[octave] = section.second[octave] - section.a1[octave] * x[octave];
          section.second[octave] = -in - section.a2[octave] * x[octave];
        }
      }
      for (int octave = 0; octave < kOctaves; ++octave) sum[octave] += x[octave] * x[octave];
    }
    for (std::size_t octave = 0; octave < energies.size(); ++octave) {
      energies[octave].push_back(sum[octave]);
    }
  }
  return energies;
}

}  // namespace crossconv
