#pragma once

#include <array>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A sound as the mean of its two channels and half their difference. Mono has no side, and a
/// stage that does the same to both leaves the sound in its place. An output has a side if and
/// only if the input has.
template <class Sample>
struct MidSide {
  MidSide(Sample* midSamples, Sample* sideSamples = nullptr) : mid(midSamples), side(sideSamples) {}
  template <class Other>
  MidSide(const MidSide<Other>& other) : mid(other.mid), side(other.side) {}

  /// The same sound, so many samples on.
  MidSide operator+(Count samples) const {
    return {mid + samples, side != nullptr ? side + samples : nullptr};
  }

  Sample* mid;
  Sample* side;
};

template <class Sample>
struct LeftRight {
  Sample *left, *right;
};

/// Left and right at one moment.
template <class Sample>
std::array<Sample, 2> frameOf(MidSide<const Sample> sound, Count index) {
  const Sample side = sound.side != nullptr ? sound.side[index] : 0;
  return {sound.mid[index] + side, sound.mid[index] - side};
}

template <class Sample>
std::array<Sample, 2> frameOf(LeftRight<const Sample> sound, Count index) {
  return {sound.left[index], sound.right[index]};
}

inline void storeChannels(MidSide<float> to, LeftRight<const float> from, Count count) {
  for (Count i = 0; i < count; ++i) {
    to.mid[i] = (from.left[i] + from.right[i]) / 2;
    to.side[i] = (from.left[i] - from.right[i]) / 2;
  }
}

using SoundIn = MidSide<const double>;
using SoundOut = MidSide<double>;

inline bool isSilent(SoundIn sound, Count count) {
  return isSilent(sound.mid, count) && (sound.side == nullptr || isSilent(sound.side, count));
}

/// Calls `work(out, in, channel)` for the mid, which is channel 0, and for a side.
template <class Work>
void eachChannel(SoundOut out, SoundIn in, Work work) {
  work(out.mid, in.mid, 0);
  if (in.side != nullptr) work(out.side, in.side, 1);
}

}  // namespace crossconv
