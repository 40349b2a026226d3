#pragma once

#include <array>

#include "dsp/convolvers/tvconv.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Multiplies the spectra of short, half-overlapping frames. The product of two spectra is the
/// convolution of their frames, which `Tvconv` gives from the frames' first sample. So nothing
/// waits for a frame to fill, and no period bears a whole transform.
class CrossFilter {
 public:
  using Settings = Clock;

  CrossFilter(const Clock& clock, Arena& arena);
  void reset();

  /// While it is off it rings out, and then costs nothing.
  void process(double* out, const double* a, const double* b, bool isOn);
  [[nodiscard]] Count frameSamples() const { return frame_; }

 private:
  Count count_, frame_;
  double* window_;
  double* scratch_;
  std::array<Tvconv, 2> streams_;
  Count position_ = 0;
  Hold rings_;
};

}  // namespace crossconv
