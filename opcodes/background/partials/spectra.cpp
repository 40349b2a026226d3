#include "background/partials/spectra.hpp"

#include <fftw3.h>

#include <algorithm>

#include "dsp/core/fftw_planner.hpp"

namespace crossconv {

Spectra::Spectra(const std::vector<float>& samples, Count windowSamples, Count padding)
    : samples_(samples),
      size_(padding * windowSamples),
      window_(windowSamples),
      powers_(binCount()) {
  for (Count n = 0; n < windowSamples; ++n) {
    window_[n] =
        static_cast<float>(2 * (1 - std::cos(2 * kPi * n / windowSamples)) / windowSamples);
  }
  const std::lock_guard lock(fftwPlannerMutex());
  input_ = fftwf_alloc_real(size_);
  fftwf_complex* bins = fftwf_alloc_complex(binCount());
  bins_ = reinterpret_cast<std::complex<float>*>(bins);
  plan_ = fftwf_plan_dft_r2c_1d(static_cast<int>(size_), input_, bins, FFTW_ESTIMATE);
}

Spectra::~Spectra() {
  const std::lock_guard lock(fftwPlannerMutex());
  fftwf_destroy_plan(plan_);
  fftwf_free(bins_);
  fftwf_free(input_);
}

void Spectra::mendSeams(Count centre) {
  const auto half = static_cast<Count>(window_.size()) / 2;
  const auto next = std::partition_point(seams_->begin(), seams_->end(),
                                         [&](const Seam& seam) { return seam.sample < centre; });
  if (next != seams_->end()) {
    const Count first = next->onwardStart - centre;
    for (Count n = std::max(first, -half); n < half; ++n) {
      input_[n < 0 ? size_ + n : n] = window_[half + n] * next->onward[n - first];
    }
  }
  if (next != seams_->begin() && !next[-1].backward.empty()) {
    const Seam& seam = next[-1];
    const Count last = seam.sample - 1 - centre;
    for (Count n = -half; n <= last; ++n) {
      input_[size_ + n] = window_[half + n] * seam.backward[last - n];
    }
  }
}

void Spectra::look(Count centre) {
  const auto half = static_cast<Count>(window_.size()) / 2;
  const Count end = std::min(half, static_cast<Count>(samples_.size()) - centre);
  std::fill_n(input_, size_, 0.0F);
  for (Count n = std::max(-half, -centre); n < std::min<Count>(0, end); ++n) {
    input_[size_ + n] = window_[half + n] * samples_[centre + n];
  }
  for (Count n = 0; n < end; ++n) input_[n] = window_[half + n] * samples_[centre + n];
  if (seams_ != nullptr) mendSeams(centre);
  fftwf_execute(plan_);
  for (Count bin = 0; bin < binCount(); ++bin) {
    powers_[bin] = bins_[bin].real() * bins_[bin].real() + bins_[bin].imag() * bins_[bin].imag();
  }
}

// The library's atan2 is too slow for every bin. This one is within 1e-6 of a cycle.
float Spectra::phase(Count bin) const {
  const float x = bins_[bin].real();
  const float y = bins_[bin].imag();
  const float t = std::min(std::abs(x), std::abs(y)) / std::max({std::abs(x), std::abs(y), 1e-30F});
  const float s = t * t;
  const float eighth =
      t * (0.159154836F +
           s * (-0.0530405740F +
                s * (0.0316398073F +
                     s * (-0.0214547445F +
                          s * (0.0133278785F + s * (-0.00587257580F + s * 0.00124545088F))))));
  const float quarter = 0.125F + std::copysign(0.125F - eighth, std::abs(y) - std::abs(x));
  return std::copysign(0.25F - std::copysign(0.25F - quarter, x), y);
}

}  // namespace crossconv
