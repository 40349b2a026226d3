#include <doctest/doctest.h>

#include <cmath>

#include "dsp/core/denormals.hpp"
#include "dsp/reverb/network_tail.hpp"
#include "support/random.hpp"

namespace crossconv::test {
namespace {

double logBetween(double least, double most, Random& random) {
  return least * std::pow(most / least, std::abs(random.sample()));
}

// Neighbouring octaves differ far more than in any room. The loops are short, so that a gain
// above 1 would have many turns in which to show.
NetworkDesign anyDesign(Random& random) {
  constexpr double kRates[] = {8000, 22050, 48000, 192000};
  NetworkDesign design;
  design.sampleRate = kRates[random.between(0, 3)];
  design.meanDelaySeconds = logBetween(100, 200, random) / design.sampleRate;
  design.startSamples = random.between(0, 100);
  design.seed = random.between(0, 1000);
  for (int octave = 0; octave < kOctaves; ++octave) {
    const double lossDbPerTurn = random.oneIn(2) ? 0.02 : logBetween(0.02, 100, random);
    design.decayDbPerSecond[octave] = lossDbPerTurn / design.meanDelaySeconds;
    design.levelDb[octave] = -30 * std::abs(random.sample());
  }
  return design;
}

TailControls anyControls(Random& random) {
  return {logBetween(0.25, 4, random), random.oneIn(2) ? 0 : std::abs(random.sample()),
          random.oneIn(3) ? 1.0 : 0.0};
}

TailControls glided(const TailControls& from, const TailControls& to) {
  const auto step = [](double a, double b) { return a + 0.2 * (b - a); };
  return {step(from.decay, to.decay), step(from.damping, to.damping), step(from.freeze, to.freeze)};
}

TEST_CASE("a network of any design gains no energy, however it is played") {
  constexpr Count kStretches = 6;
  constexpr Count kBlocksPerStretch = 40;
  const FlushDenormals flush;
  for (Count seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    NetworkTail tail(anyDesign(random));
    TailControls controls;
    double firstEnergy = 0;
    for (Count stretch = 0; stretch < kStretches; ++stretch) {
      const TailControls wanted = stretch == 0 ? controls : anyControls(random);
      double energy = 0;
      for (Count block = 0; block < kBlocksPerStretch; ++block) {
        const double input[kReverbBlock] = {stretch + block == 0 ? 1.0 : 0.0};
        double out[kReverbBlock];
        if (block < kBlocksPerStretch / 4) controls = glided(controls, wanted);
        tail.process(out, input, controls, kReverbBlock);
        for (const double sample : out) energy += sample * sample;
      }
      if (stretch == 0) firstEnergy = energy;
      CHECK_GT(firstEnergy, 0);
      // The output is one lane of 16, so its share of the energy wanders.
      CHECK_LT(energy, 2 * firstEnergy);
    }
  }
}

}  // namespace
}  // namespace crossconv::test
