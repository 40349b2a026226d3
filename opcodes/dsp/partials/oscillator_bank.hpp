#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/partials/bank_kernels.hpp"
#include "dsp/partials/overtones.hpp"

namespace crossconv {

/// Plays one channel of partials along an unbroken way through its frames.
class OscillatorBank {
 public:
  struct Motion {
    double sampleRate;
    /// 1 is as recorded; 0 holds.
    double speed;
    double pitchRatio;
  };

  explicit OscillatorBank(Arena& arena);

  /// Silences all at once. The next block starts each oscillator on its measured phase.
  void restart() { width_ = 0; }

  /// Adds up to kBankBlock samples that start at `position`, in frames.
  void addTo(float* out, const Partials& partials, Count channel, double position, Motion motion,
             const Overtones* overtones, Count count);

 private:
  void addBetween(float* out, const Passage& passage, float strongAmplitude,
                  const Overtones* overtones, Count count);

  Oscillators bank_;
  float* overtoneGains_;
  /// The oscillators from here on are silent, and their state is not valid.
  Count width_ = 0;
};

}  // namespace crossconv
