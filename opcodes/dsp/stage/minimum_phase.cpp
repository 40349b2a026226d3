#include "dsp/stage/minimum_phase.hpp"

#include <utility>

#include "dsp/simd/wide.hpp"

namespace crossconv {

MinimumPhase::MinimumPhase(const Framing& framing, Arena& arena)
    : bins_(framing.bins),
      half_(framing.hopSamples),
      transform_(FrameTransform::ofSize(2 * half_)),
      spectrum_(arena.take<float>(2 * half_ + 2)),
      samples_(arena.take<float>(2 * half_)) {}

CROSSCONV_WIDE void MinimumPhase::design(double* taps, const PerBin& powerGains) {
  std::fill_n(spectrum_, 2 * half_ + 2, 0.0F);
  for (Count bin = 0; bin < bins_; ++bin) spectrum_[2 * bin] = roughLog(powerGains[bin]);
  for (Count bin = bins_; bin <= half_; ++bin) spectrum_[2 * bin] = spectrum_[2 * bins_ - 2];

  // A root that is squared over and over becomes vector code, which std::exp does not.
  constexpr int kSquarings = 9;
  const float perPoint = 1 / static_cast<float>(2 * half_);

  // The later half of a power's cepstrum is that of an amplitude. The window rounds off its steps.
  transform_.inverse(samples_, spectrum_);
  const float* fade = transform_.window() + half_;
  const float scale = perPoint / fade[0] / (1 << kSquarings);
  for (Count i = 0; i < half_; ++i) samples_[i] *= scale * fade[i];
  samples_[0] /= 2;
  std::fill_n(samples_ + half_, half_, 0.0F);
  transform_.forward(spectrum_, samples_);

  for (Count bin = 0; bin <= half_; ++bin) {
    const float x = spectrum_[2 * bin];
    const float y = spectrum_[2 * bin + 1];
    float real = 1 + x + (x * x - y * y) / 2;
    float imaginary = y + x * y;
#pragma GCC unroll 9
    for (int turn = 0; turn < kSquarings; ++turn) {
      imaginary *= 2 * std::exchange(real, real * real - imaginary * imaginary);
    }
    spectrum_[2 * bin] = real * perPoint;
    spectrum_[2 * bin + 1] = imaginary * perPoint;
  }
  transform_.inverse(samples_, spectrum_);
  const Count unfaded = tapCount() / 2;
  for (Count i = 0; i < unfaded; ++i) samples_[unfaded + i] *= fade[4 * i] / fade[0];
  std::copy_n(samples_, tapCount(), taps);
}

}  // namespace crossconv
