#pragma once

#include <array>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The level in each of 32 bands from 45 Hz to 16 kHz, spaced much as in the ear. The filters are
/// complex, so that the level of a low tone does not ripple with its waveform.
class BandLevels {
 public:
  static constexpr int kBands = 32;
  using PerBand = std::array<float, kBands>;

  explicit BandLevels(double sampleRate);
  void reset();

  void add(float sample);
  /// The RMS level in dB over the last 2 ms or so. Call it about once a millisecond.
  PerBand takeDb();

 private:
  static constexpr int kPoles = 3;

  struct Complex {
    PerBand real;
    PerBand imaginary;
  };

  double sampleRate_;
  Complex pole_{};
  PerBand gain_{};
  std::array<Complex, kPoles> stages_{};
  PerBand energy_{};
  PerBand power_{};
  Count samples_ = 0;
};

}  // namespace crossconv
