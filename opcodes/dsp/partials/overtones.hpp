#pragma once

#include <array>
#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

enum class Waveform { sine, sawtooth, buzz };

/// What must be added to a cosine to make it a sawtooth or a buzz of the same power, with no
/// harmonic above the Nyquist frequency. One immutable instance of each serves the process.
class Overtones {
 public:
  /// Null for a sine. The first call makes the tables.
  static const Overtones* of(Waveform waveform);

  /// `phase` and `step` are in cycles; the gain moves evenly from one value to the other.
  void addTo(float* out, float phase, float step, float fromGain, float toGain, Count count) const;

 private:
  static constexpr std::array<int, 15> kHarmonics = {1,  2,  3,  4,  6,  8,   11, 16,
                                                     23, 32, 45, 64, 90, 128, 181};

  explicit Overtones(Waveform waveform);

  /// One cycle and its first sample again, for each number of harmonics.
  std::array<std::vector<float>, kHarmonics.size()> cycles_;
};

}  // namespace crossconv
