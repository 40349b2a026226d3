#pragma once

#include <complex>
#include <vector>

#include "background/partials/attacks.hpp"

struct fftwf_plan_s;

namespace crossconv {

/// One channel, and the seams that no window may look across.
struct SeamedSamples {
  const std::vector<float>& samples;
  std::vector<Seam> seams;
};

/// Spectra of a sound through a Hann window. Phases are those at the window's centre, and a steady
/// cosine of amplitude 1 has a peak of 1.
class Spectra {
 public:
  /// The transform is `padding` times as long as the window. The sound must outlive this.
  Spectra(const std::vector<float>& samples, Count windowSamples, Count padding);
  Spectra(const SeamedSamples& sound, Count windowSamples, Count padding)
      : Spectra(sound.samples, windowSamples, padding) {
    seams_ = &sound.seams;
  }
  ~Spectra();
  Spectra(const Spectra&) = delete;
  Spectra& operator=(const Spectra&) = delete;

  /// Makes the spectrum around this sample the current one.
  void look(Count centre);

  [[nodiscard]] Count binCount() const { return size_ / 2 + 1; }
  [[nodiscard]] double cyclesPerBin() const { return 1 / static_cast<double>(size_); }
  [[nodiscard]] const std::vector<float>& powers() const { return powers_; }
  /// In cycles.
  [[nodiscard]] float phase(Count bin) const;
  /// The sum of the powers that a steady cosine of amplitude 1 gives.
  [[nodiscard]] float powerOfCosine() const {
    return 1.5F * static_cast<float>(size_) / static_cast<float>(window_.size());
  }

 private:
  void mendSeams(Count centre);

  const std::vector<float>& samples_;
  const std::vector<Seam>* seams_ = nullptr;
  Count size_;
  std::vector<float> window_;
  std::vector<float> powers_;
  float* input_;
  std::complex<float>* bins_;
  fftwf_plan_s* plan_;
};

}  // namespace crossconv
