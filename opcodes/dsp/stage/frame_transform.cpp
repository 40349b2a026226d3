#include "dsp/stage/frame_transform.hpp"

#include <fftw3.h>

#include <array>
#include <cmath>

#include "dsp/core/fftw_planner.hpp"

namespace crossconv {
namespace {

// Measuring would make renders differ from run to run, and buffered plans allocate as they run.
constexpr unsigned kPlanFlags = FFTW_ESTIMATE | FFTW_NO_BUFFERING | FFTW_DESTROY_INPUT;

fftwf_complex* asComplex(float* interleaved) {
  return reinterpret_cast<fftwf_complex*>(interleaved);
}

}  // namespace

const FrameTransform& FrameTransform::ofSize(Count size) {
  // Never destroyed: a host may exit while its audio thread still runs.
  static std::array<const FrameTransform*, floorLog2(kLargestSize) + 1> transforms{};
  const std::lock_guard lock(fftwPlannerMutex());
  const FrameTransform*& transform = transforms[floorLog2(size)];
  if (transform == nullptr) transform = new FrameTransform(size);
  return *transform;
}

FrameTransform::FrameTransform(Count size) : window_(size) {
  const auto points = static_cast<double>(size);
  for (Count i = 0; i < size; ++i) {
    const double sine = std::sin(kPi * static_cast<double>(i) / points);
    window_[i] = static_cast<float>(sine * sine * std::sqrt(16.0 / 3) / points);
  }
  float* samples = fftwf_alloc_real(size);
  fftwf_complex* spectrum = fftwf_alloc_complex(size / 2 + 1);
  forward_ = fftwf_plan_dft_r2c_1d(static_cast<int>(size), samples, spectrum, kPlanFlags);
  inverse_ = fftwf_plan_dft_c2r_1d(static_cast<int>(size), spectrum, samples, kPlanFlags);
  fftwf_free(spectrum);
  fftwf_free(samples);
}

void FrameTransform::forward(float* spectrum, float* samples) const {
  fftwf_execute_dft_r2c(forward_, samples, asComplex(spectrum));
}

void FrameTransform::inverse(float* samples, float* spectrum) const {
  fftwf_execute_dft_c2r(inverse_, asComplex(spectrum), samples);
}

}  // namespace crossconv
