#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Sums the energy of four signals at once, in all and above 2 kHz.
///
/// The high-pass is 40 dB down at 1.6 kHz. A gentler one takes a strong partial there for treble.
class TrebleMeter {
 public:
  using Signals = float __attribute__((vector_size(16)));

  struct Energies {
    Signals whole{}, treble{};
  };

  explicit TrebleMeter(double sampleRate) {
    // Nearly elliptic. Of each section: its zero and pole, as shares of the edge, and its damping.
    constexpr double kSections[][3] = {
        {0, 2.507, 1.421}, {0.419, 1.302, 0.409}, {0.735, 1.035, 0.091}};
    const double edge = std::tan(kPi * std::min(kEdgeHz / sampleRate, 0.45));
    auto* section = sections_.begin();
    for (const auto& [zero, pole, damping] : kSections) {
      const double z = zero * edge, p = pole * edge;
      const double scale = 1 / (1 + p * (p + damping));
      *section++ = {static_cast<float>(2 * (z * z - 1) / (z * z + 1)),
                    static_cast<float>(2 * (p * p - 1) * scale),
                    static_cast<float>((1 + p * (p - damping)) * scale)};
      gain_ *= static_cast<float>((z * z + 1) * scale);
    }
  }

  /// `at(i)` gives the four samples.
  template <class Samples>
  Energies measure(Samples at, Count count) {
    Energies sums;
    auto sections = sections_;  // a copy, which stays in registers
    for (Count i = 0; i < count; ++i) {
      Signals samples = at(i);
      samples = samples * samples < kLargestSquare ? samples : 0;
      sums.whole += samples * samples;
      for (Section& section : sections) samples = section.next(samples);
      sums.treble += samples * samples;
    }
    sections_ = sections;
    sums.treble *= gain_ * gain_;
    return sums;
  }

 private:
  static constexpr double kEdgeHz = 1950;
  static constexpr float kLargestSquare = 1e24F;  // sums of them fit a float

  struct Section {
    float forward, back, furtherBack;
    Signals first{}, second{};

    Signals next(Signals in) {
      const Signals out = in + first;
      first = (forward * in + second) - back * out;
      second = in - furtherBack * out;
      return out;
    }
  };

  std::array<Section, 3> sections_{};
  float gain_ = 1;
};

}  // namespace crossconv
