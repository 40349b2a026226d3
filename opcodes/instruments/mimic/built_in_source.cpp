#include "instruments/mimic/built_in_source.hpp"

#include <complex>

namespace crossconv {

Sound builtInSource() {
  constexpr double kRate = 48000, kSeconds = 2, kMiddleCHz = 261.6255653;
  constexpr double kRiseSeconds = 0.008, kFallSeconds = 0.5;
  constexpr int kHarmonics = 20;
  std::vector<double> wave(std::lround(kSeconds * kRate));
  for (int harmonic = 1; harmonic <= kHarmonics; ++harmonic) {
    // As in a string that is struck at a seventh of its length, and loses its treble first.
    const double amplitude = 0.55 * std::sin(kPi * harmonic / 7.3) / std::pow(harmonic, 1.8);
    const std::complex<double> turn = std::exp(
        std::complex<double>(-0.6 - 0.25 * harmonic, 2 * kPi * kMiddleCHz * harmonic) / kRate);
    std::complex<double> phasor = amplitude;
    for (double& sample : wave) sample += (phasor *= turn).imag();
  }
  Sound sound;
  sound.sampleRate = kRate;
  std::vector<float>& samples = sound.channels.emplace_back(wave.size());
  for (std::size_t n = 0; n < wave.size(); ++n) {
    const double seconds = static_cast<double>(n) / kRate;
    samples[n] = static_cast<float>(wave[n] * smoothStep(seconds / kRiseSeconds) *
                                    smoothStep((kSeconds - seconds) / kFallSeconds));
  }
  return sound;
}

}  // namespace crossconv
