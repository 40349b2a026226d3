#pragma once

#include <atomic>

#include "dsp/partials/tracks.hpp"

namespace crossconv {

/// Tracks laid out for playing. Each keeps one slot from the silent frame before it to the silent
/// frame after it, so that a frame is a few plain arrays, and any two neighbours can be blended.
class Partials {
 public:
  /// Widths are multiples of this.
  static constexpr Count kSlotGroup = 16;
  static constexpr Count kMostSlots = 3 * kMostPartials;

  struct Frame {
    /// Of this frame's arrays, and the most that the step to the next frame uses.
    Count width = 0;
    Count stepWidth = 0;
    std::size_t offset = 0;
    Count sounding = 0;
    float rms = 0;
    /// Only the few partials above this amplitude are worth giving overtones.
    float strongAmplitude = 0;
  };
  struct Slots {
    const float *hz, *amplitude, *phase;
  };

  explicit Partials(const Tracks& tracks);

  [[nodiscard]] Tracks tracks() const;
  /// By one gain for each frame. Only before anyone plays these partials.
  void scale(Count channel, const std::vector<double>& gains);

  [[nodiscard]] Count hopSamples() const { return outline_.hopSamples; }
  [[nodiscard]] double sampleRate() const { return outline_.sampleRate; }
  [[nodiscard]] double framesPerSecond() const {
    return outline_.sampleRate / static_cast<double>(outline_.hopSamples);
  }
  [[nodiscard]] double seconds() const {
    return static_cast<double>(outline_.lengthSamples) / outline_.sampleRate;
  }
  [[nodiscard]] Count frameCount() const { return outline_.frameCount(); }
  [[nodiscard]] Count channelCount() const { return static_cast<Count>(channels_.size()); }

  [[nodiscard]] const Frame& frame(Count channel, Count index) const {
    return channels_[channel].frames[index];
  }
  [[nodiscard]] Slots slots(Count channel, Count index) const {
    const Frame& found = frame(channel, index);
    const float* hz = channels_[channel].values.data() + found.offset;
    return {hz, hz + found.width, hz + 2 * found.width};
  }

  /// Whoever keeps a pointer counts here, so that another thread can tell when to delete.
  mutable std::atomic<int> users = 0;

 private:
  struct Placement {
    Count slot, firstFrame, frames;
  };
  struct Channel {
    std::vector<Placement> placements;
    std::vector<Frame> frames;
    std::vector<float> values;
  };

  [[nodiscard]] Channel layOut(const std::vector<Track>& tracks) const;

  Tracks outline_;
  std::vector<Channel> channels_;
};

}  // namespace crossconv
