#include "background/room/faster_head.hpp"

#include <algorithm>
#include <functional>

namespace crossconv {
namespace {

// A Butterworth filter, forwards and backwards, so that the bands add up to the head in phase.
std::vector<double> lowpassed(std::vector<double> samples, double cyclesPerSample) {
  const double tuning = std::tan(kPi * cyclesPerSample);
  const double scale = 1 / (1 + tuning * (tuning + std::sqrt(2.0)));
  for (int pass = 0; pass < 2; ++pass) {
    double band = 0;
    double low = 0;
    for (double& sample : samples) {
      const double bandNow = scale * (band + tuning * (sample - low));
      sample = low + tuning * bandNow;
      band = 2 * bandNow - band;
      low = 2 * sample - low;
    }
    std::reverse(samples.begin(), samples.end());
  }
  return samples;
}

}  // namespace

FasterHead::FasterHead(const std::vector<double>& head, double sampleRate, Count decayStart,
                       Count decaySamples)
    : head_(head), decayStart_(decayStart), decaySamples_(decaySamples) {
  std::vector<double> rest = head;
  for (int octave = 1; octave < octavesAt(sampleRate); ++octave) {
    octaves_.push_back(lowpassed(rest, octaveLowerEdgeHz(octave) / sampleRate));
    std::transform(rest.begin(), rest.end(), octaves_.back().begin(), rest.begin(), std::minus<>());
  }
  octaves_.push_back(rest);
}

std::vector<double> FasterHead::cutBy(const PerOctave& cutsDb) const {
  std::vector<double> faster = head_;
  for (std::size_t octave = 0; octave < octaves_.size(); ++octave) {
    const double step = amplitudeOfDb(-cutsDb[octave] / static_cast<double>(decaySamples_));
    double gain = 1;
    for (std::size_t n = decayStart_; n < faster.size(); ++n) {
      faster[n] -= (1 - gain) * octaves_[octave][n];
      gain *= step;
    }
  }
  return faster;
}

}  // namespace crossconv
