#pragma once

#include <array>
#include <cmath>

namespace crossconv {

/// The octaves from 63 Hz to 16 kHz.
constexpr int kOctaves = 9;
using PerOctave = std::array<double, kOctaves>;

constexpr int kOctaveOf250Hz = 2;
constexpr int kOctaveOf1kHz = 4;
constexpr int kOctaveOf4kHz = 6;

inline double octaveCentreHz(int octave) { return 1000.0 / (1 << kOctaveOf1kHz) * (1 << octave); }
inline double octaveLowerEdgeHz(int octave) { return octaveCentreHz(octave) / std::sqrt(2.0); }

/// How many octaves begin well below the Nyquist frequency.
inline int octavesAt(double sampleRate) {
  int count = 1;
  while (count < kOctaves && octaveLowerEdgeHz(count) < 0.4 * sampleRate) ++count;
  return count;
}

inline double amplitudeOfDb(double decibels) { return std::exp(decibels * std::log(10.0) / 20); }

}  // namespace crossconv
