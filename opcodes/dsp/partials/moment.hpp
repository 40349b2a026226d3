#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/partials/partials.hpp"

namespace crossconv {

/// What partials hold at one time.
struct Moment {
  /// In the channel that has the most.
  Count sounding = 0;
  double rms = 0;
};

/// Nothing sounds outside the partials, or if they are null.
inline Moment momentOf(const Partials* partials, double seconds) {
  if (partials == nullptr || !(seconds >= 0 && seconds <= partials->seconds())) return {};
  const Count index = std::lround(seconds * partials->framesPerSecond());
  Count sounding = 0;
  double power = 0;
  for (Count channel = 0; channel < partials->channelCount(); ++channel) {
    const Partials::Frame& frame = partials->frame(channel, index);
    sounding = std::max(sounding, frame.sounding);
    power += frame.rms * frame.rms + frame.residualPower;
  }
  return {sounding, std::sqrt(power / static_cast<double>(partials->channelCount()))};
}

/// Whether a moment is unpitched, as a hiss in speech is. Of a pitch that is too low for the
/// frames, nothing is known.
inline bool lacksPitchAt(const Partials& partials, double seconds) {
  const std::vector<float>& frameHz = partials.pitch().frameHz;
  const Count index = std::lround(seconds * partials.framesPerSecond());
  return frameHz[index] == 0 && partials.pitch().hasFrames;
}

/// The pitch in Hz of a moment that is held. Where it has none, that of the whole sound, or 0.
inline double pitchAt(const Partials* partials, double seconds) {
  if (partials == nullptr) return 0;
  const Pitch& pitch = partials->pitch();
  if (pitch.hz == 0 || !(seconds >= 0 && seconds <= partials->seconds())) return pitch.hz;
  const double position = seconds * partials->framesPerSecond();
  const Count index = std::min(static_cast<Count>(position), partials->frameCount() - 2);
  const double part = position - static_cast<double>(index);
  const double from = pitch.frameHz[index];
  const double to = pitch.frameHz[index + 1];
  // Within a note the partials glide from frame to frame. Two notes only blend.
  if (std::abs(to - from) < 0.06 * from) return from + part * (to - from);
  const bool isLater = partials->blend(0, index).at(static_cast<float>(part)) > 0.5F;
  const double nearer = (isLater && to > 0) || from == 0 ? to : from;
  return nearer > 0 ? nearer : pitch.hz;
}

}  // namespace crossconv
