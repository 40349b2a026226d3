#pragma once

#include "dsp/partials/bank_kernels.hpp"
#include "dsp/partials/colour.hpp"

namespace crossconv {

/// Plays one channel's residual: a filtered noise for each band, which never repeats or stands
/// still, however slowly the frames go by.
class NoiseBank {
 public:
  /// Between two frames, `share` of the way from the first.
  struct Levels {
    const float *from, *to;
    float share;
  };

  void restart() { isRunning_ = false; }

  /// Moves the bands with the pitch, as far as the formants do.
  void tune(const Partials& partials, Count channel, double sampleRate, double pitchRatio,
            const Colour& colour);
  /// Adds up to kBankBlock samples, which end on these levels.
  void addTo(float* out, const Levels& levels, Count count);

 private:
  void seed(Count channel, double pitchRatio);
  void placeBands(double ratio, double sampleRate);

  NoiseFilters filters_{};
  /// What makes a band's RMS 1, and what the colour makes of that.
  std::array<float, kNoiseBands> unitGains_{}, tilts_{};
  double ratio_ = 0, darkenDb_ = 0;
  float gain_ = 1;
  bool isRunning_ = false;
};

}  // namespace crossconv
