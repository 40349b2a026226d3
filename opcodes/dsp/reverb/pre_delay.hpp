#pragma once

#include "dsp/reverb/delay_line.hpp"
#include "dsp/reverb/room.hpp"

namespace crossconv {

/// A stereo delay that crossfades to a new time: sliding there would bend the pitch.
class PreDelay {
 public:
  static constexpr double kLongestSeconds = 1;

  explicit PreDelay(double sampleRate) : sampleRate_(sampleRate) {
    lines_.fill(DelayLine<double>(std::lround(kLongestSeconds * sampleRate) + 1));
  }

  /// Gives `block` itself if there is no delay.
  const StereoBlock& process(const StereoBlock& block, double seconds, Count count) {
    const Count wanted = std::lround(seconds * sampleRate_);
    if (heardSamples_ == 0) from_ = to_ = wanted;
    if (from_ == 0 && to_ == 0 && wanted == 0) {
      for (std::size_t side = 0; side < 2; ++side) lines_[side].push(block[side].data(), count);
      heardSamples_ += count;
      return block;
    }
    for (Count n = 0; n < count; ++n) {
      if (from_ == to_) to_ = wanted;
      if (from_ != to_ && (faded_ += 1 / (kFadeSeconds * sampleRate_)) >= 1) {
        from_ = to_;
        faded_ = 0;
      }
      ++heardSamples_;
      for (std::size_t side = 0; side < 2; ++side) {
        lines_[side].push(block[side][n]);
        delayed_[side][n] = (1 - faded_) * tap(side, from_) + faded_ * tap(side, to_);
      }
    }
    return delayed_;
  }

  void forget() { heardSamples_ = 0; }

 private:
  static constexpr double kFadeSeconds = 0.04;

  [[nodiscard]] double tap(std::size_t side, Count delay) const {
    return delay < heardSamples_ ? lines_[side].ago(delay + 1) : 0;
  }

  double sampleRate_;
  std::array<DelayLine<double>, 2> lines_;
  StereoBlock delayed_{};
  Count heardSamples_ = 0;
  Count from_ = 0;
  Count to_ = 0;
  double faded_ = 0;
};

}  // namespace crossconv
