#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"
#include "dsp/reverb/octaves.hpp"

namespace crossconv {

/// Makes a head die away faster, each octave at its own rate.
class FasterHead {
 public:
  FasterHead(const std::vector<double>& head, double sampleRate, Count decayStart,
             Count decaySamples);

  /// The loss grows evenly from `decayStart`, and reaches `cutsDb` after `decaySamples`.
  [[nodiscard]] std::vector<double> cutBy(const PerOctave& cutsDb) const;

 private:
  std::vector<double> head_;
  std::vector<std::vector<double>> octaves_;
  Count decayStart_;
  Count decaySamples_;
};

}  // namespace crossconv
