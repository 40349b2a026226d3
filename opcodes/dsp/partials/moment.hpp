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
    power += frame.rms * frame.rms;
  }
  return {sounding, std::sqrt(power / static_cast<double>(partials->channelCount()))};
}

}  // namespace crossconv
