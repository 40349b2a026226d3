#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/partials/bank_kernels.hpp"
#include "dsp/partials/noise_bank.hpp"
#include "dsp/partials/overtones.hpp"
#include "dsp/partials/recoloured_frames.hpp"

namespace crossconv {

/// Plays one channel of partials, and its residual, along an unbroken way through its frames.
class OscillatorBank {
 public:
  struct Motion {
    double sampleRate;
    /// 1 is as recorded; 0 holds.
    double speed;
    double pitchRatio;
    Colour colour{};
    bool softensAttacks = false;
  };

  explicit OscillatorBank(Arena& arena);

  /// Silences all at once. The next block starts each oscillator on its measured phase.
  void restart() {
    width_ = 0;
    recoloured_.forget();
    noise_.restart();
  }

  /// Adds up to kBankBlock samples that start at `position`, in frames.
  void addTo(float* out, const Partials& partials, Count channel, double position, Motion motion,
             const Overtones* overtones, Count count);

 private:
  void aim(const Passage& passage, float blendAtStart);
  /// `plain` is the passage before any recolouring.
  void addOvertones(float* out, const Passage& plain, bool isRecoloured, float strongAmplitude,
                    const Overtones& overtones, Count count);

  Oscillators bank_;
  float* overtoneGains_;
  RecolouredFrames recoloured_;
  NoiseBank noise_;
  /// The oscillators from here on are silent, and their state is not valid.
  Count width_ = 0;
};

}  // namespace crossconv
