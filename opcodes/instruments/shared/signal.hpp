#pragma once

#include <array>

#include "dsp/core/mid_side.hpp"
#include "dsp/core/ramp.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// One step of one channel, with a full scale of 1.
using Block = std::array<double, kStepSamples>;

/// Left and right.
using ChannelPair = std::array<Block, 2>;

/// Left and right of the main input, and then of the sidechain.
using InputChannels = std::array<Block, 4>;

/// One step of a sound, mono or stereo. Any stage takes it as its input, its output, or both.
struct Signal {
  /// Its samples are yet to be written.
  explicit Signal(bool isStereo) : hasSide(isStereo) {}

  operator SoundOut() { return {mid.data(), hasSide ? side.data() : nullptr}; }
  operator SoundIn() const { return {mid.data(), hasSide ? side.data() : nullptr}; }

  [[nodiscard]] Signal operator*(Ramp gain) const {
    Signal out(hasSide);
    eachChannel(out, *this, [gain](double* to, const double* from, int /*channel*/) {
      for (Count i = 0; i < kStepSamples; ++i) to[i] = from[i] * gain[i];
    });
    return out;
  }

  Signal& operator+=(const Signal& other) {
    eachChannel(*this, other, [](double* to, const double* from, int /*channel*/) {
      for (Count i = 0; i < kStepSamples; ++i) to[i] += from[i];
    });
    return *this;
  }

  Block mid, side;
  bool hasSide;
};

inline ChannelPair& operator+=(ChannelPair& sum, const ChannelPair& other) {
  for (const int side : {0, 1}) {
    for (Count i = 0; i < kStepSamples; ++i) sum[side][i] += other[side][i];
  }
  return sum;
}

inline constexpr Block kSilence{};

/// The larger peak of the two channels.
inline double peakOf(SoundIn sound, Count count) {
  if (sound.side == nullptr) return peakOf(sound.mid, count);
  double peak = 0;
  for (Count i = 0; i < count; ++i) {
    peak = std::max(peak, std::abs(sound.mid[i]) + std::abs(sound.side[i]));
  }
  return std::min(peak, 1e9);
}

}  // namespace crossconv
