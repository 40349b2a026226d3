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

  /// The sample at which the sound first reaches a level, or its end.
  [[nodiscard]] double firstReaching(double level) const {
    const auto found =
        std::find_if(peaks_.begin(), peaks_.end(), [=](float peak) { return peak >= level; });
    return static_cast<double>(found - peaks_.begin()) * kStep;
  }

 private:
  static constexpr std::size_t kStep = 32;

  std::vector<float> peaks_;
};

}  // namespace crossconv
