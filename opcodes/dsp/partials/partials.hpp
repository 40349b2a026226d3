#pragma once

#include <algorithm>
#include <atomic>

#include "dsp/partials/blend.hpp"
#include "dsp/partials/envelope.hpp"
#include "dsp/partials/tracks.hpp"

namespace crossconv {

/// In Hz, and 0 where there is none.
struct Pitch {
  /// Of the whole sound.
  double hz = 0;
  std::vector<float> frameHz;
  /// False if the frames are too short to show the pitch, and so all have 0.
  bool hasFrames = true;
};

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
    float residualPower = 0;
    /// Where an attack lies on the way to the next frame, from 0 to 1, or else negative.
    float attack = -1;
    /// Above this, the sound of the attack has next to nothing.
    float attackHz = 0;
    std::int32_t envelope = -1;

    [[nodiscard]] bool hasAttack() const { return attack >= 0; }
  };
  struct Slots {
    const float *hz, *amplitude, *phase;
  };

  explicit Partials(const Tracks& tracks);

  [[nodiscard]] Tracks tracks() const;

  // Only before anyone plays these partials.
  /// By one gain for each frame.
  void scale(Count channel, const std::vector<double>& gains);
  void setPitch(Pitch pitch) { pitch_ = std::move(pitch); }
  void setEnvelope(Count channel, Count index, const Envelope& envelope);
  /// Gives a frame the envelope of the one before.
  void repeatEnvelope(Count channel, Count index) {
    channels_[channel].frames[index].envelope = frame(channel, index - 1).envelope;
  }
  void setPeak(double peak) { peak_ = peak; }

  [[nodiscard]] const Pitch& pitch() const { return pitch_; }
  /// Between the harmonics; for an unpitched sound, that of a speaking voice.
  [[nodiscard]] float spacingHz() const {
    return pitch_.hz > 0 ? static_cast<float>(pitch_.hz) : 150;
  }
  /// What one voice is likely to reach, at any pitch. Known only of an analysis; otherwise 0.
  [[nodiscard]] double peak() const { return peak_; }
  /// The gain that keeps that peak within a ceiling.
  [[nodiscard]] double gainWithin(double ceiling) const {
    return peak_ > ceiling ? ceiling / peak_ : 1;
  }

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

  /// From this frame to the next. An attack is as sharp as a partials file defines it, or longer.
  [[nodiscard]] Blend blend(Count channel, Count index, double longerSeconds = 0) const {
    const Frame& from = frame(channel, index);
    return from.hasAttack() ? stepOf(from, longerSeconds) : Blend();
  }
  /// As a frame's `attackHz`, for the start of the sound.
  [[nodiscard]] float openingHz() const { return openingHz_; }

  /// Null for a silent frame.
  [[nodiscard]] const Envelope* envelope(Count channel, Count index) const {
    const std::int32_t found = frame(channel, index).envelope;
    return found < 0 ? nullptr : &channels_[channel].envelopes[found];
  }
  /// The frame's kNoiseBands levels, or null if the channel has no residual.
  [[nodiscard]] const float* residual(Count channel, Count index) const {
    const std::vector<float>& levels = outline_.residual[channel];
    return levels.empty() ? nullptr : levels.data() + index * kNoiseBands;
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
    std::vector<Envelope> envelopes;
  };

  [[nodiscard]] Channel layOut(const std::vector<Track>& tracks) const;
  [[nodiscard]] Blend stepOf(const Frame& from, double longerSeconds) const;
  void markAttacksAndResidual(Count channel);

  /// All but the tracks themselves.
  Tracks outline_;
  std::vector<Channel> channels_;
  Pitch pitch_;
  double peak_ = 0;
  float openingHz_ = 0;
};

}  // namespace crossconv
