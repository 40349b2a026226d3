#pragma once

#include <vector>

#include "instruments/shared/displays.hpp"

namespace crossconv {

/// A sound's peaks, made in the background, from which the audio thread can cheaply draw a picture.
class Outline {
 public:
  /// Takes in another channel. Allocates.
  void add(const std::vector<float>& samples) {
    peaks_.resize(std::max(peaks_.size(), (samples.size() + kStep - 1) / kStep));
    for (std::size_t i = 0; i < samples.size(); ++i) {
      peaks_[i / kStep] = std::max(peaks_[i / kStep], std::abs(samples[i]));
    }
  }

  /// Between two samples, which may lie beyond the end.
  [[nodiscard]] double peak(double from, double to) const {
    const auto end = std::min(static_cast<std::size_t>(std::ceil(to / kStep)), peaks_.size());
    float peak = 0;
    for (auto i = static_cast<std::size_t>(from / kStep); i < end; ++i) {
      peak = std::max(peak, peaks_[i]);
    }
    return peak;
  }

  /// Under one bar of a picture that is `widthSamples` wide, leaving out all from `endSample` on.
  [[nodiscard]] double peakOfBar(Count bar, double widthSamples, double endSample) const {
    const double barSamples = widthSamples / kPicturePoints;
    const double from = static_cast<double>(bar) * barSamples;
    return from < endSample ? peak(from, std::min(from + barSamples, endSample)) : 0;
  }

 private:
  static constexpr std::size_t kStep = 32;

  std::vector<float> peaks_;
};

}  // namespace crossconv
