#pragma once

#include "dsp/core/control.hpp"
#include "dsp/engine/engine.hpp"
#include "dsp/simd/input_guard.hpp"

namespace crossconv {

/// Time-varying convolution: both inputs pass a hold buffer, and are cut at the same points.
class Tvconv {
 public:
  struct Settings {
    Count delay = 0;
    Count longestSegment = 1;
    /// Promises that every segment has the full length, which allows larger blocks.
    bool fixedLength = false;
    /// A power of two that divides the count of every call. From 32 on, and with a fixed length,
    /// it saves the direct form.
    Count callSamples = 1;
    double gain = 1;
  };

  struct Input {
    const double* samples;
    /// Above 0, the input replaces what the hold buffer has; otherwise the buffer repeats.
    Control update;
  };

  Tvconv(const Settings& settings, Arena& arena);
  /// Drops all that rings or is held. The next sample starts a segment.
  void reset();
  /// With a fixed length: starts a segment now, as if what is held had just been played as one.
  /// Away from a border, that is the work of a whole segment.
  void rewind();

  /// A segment ends when it has `length` samples, or where `restart` is not zero: at the first
  /// sample, if it is one value for the call. `out` may be any of the inputs.
  void process(double* out, Input a, Input b, Count length, Control restart, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  const float* hold(float* buffer, Input input, Count offset, Count count);
  void keepWholePartitions(Count from, Count to);

  Settings settings_;
  Engine engine_;
  InputGuard guard_;
  float* heldA_;
  float* heldB_;
  /// With a fixed length the delay is a partition, and rewind() replays only whole ones. These are
  /// the hold buffers as of each partition's end; without a delay, the hold buffers themselves.
  float* wholeA_;
  float* wholeB_;
  float* chunk_;
  Count position_ = 0;
  /// The hold buffers are zeroed as they are reached, since all at once would be a spike.
  Count heldSamples_ = 0;
  Count wholeSamples_ = 0;
};

}  // namespace crossconv
