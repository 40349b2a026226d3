#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

struct fftwf_plan_s;

namespace crossconv {

/// An unscaled real FFT, and a window for it. Spectra are interleaved, with size / 2 + 1 bins.
/// Arrays come from an Arena. One immutable instance of each size serves the whole process.
class FrameTransform {
 public:
  static constexpr Count kSmallestSize = 256;
  static constexpr Count kLargestSize = 16384;

  /// The first call for a size makes its plans.
  static const FrameTransform& ofSize(Count size);

  /// Hann's, scaled so that the bins' powers add up to the frame's mean square.
  [[nodiscard]] const float* window() const { return window_.data(); }

  /// Both use up their input.
  void forward(float* spectrum, float* samples) const;
  void inverse(float* samples, float* spectrum) const;

 private:
  explicit FrameTransform(Count size);

  std::vector<float> window_;
  fftwf_plan_s* forward_;
  fftwf_plan_s* inverse_;
};

}  // namespace crossconv
