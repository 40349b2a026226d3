#pragma once

#include "dsp/convolvers/sounding_events.hpp"
#include "dsp/core/control.hpp"
#include "dsp/engine/engine.hpp"
#include "dsp/simd/input_guard.hpp"

namespace crossconv {

/// Convolution of two live inputs, cut at triggers, with a gain for each block of output.
///
/// To get each block's sum by itself, the engine is fed every block followed by as many zeros.
/// Blocks of one sample need no zeros, and have no delay.
class Laivconv {
 public:
  enum class Normalisation { blockPairs, none, rootOfSamplePairs };

  struct Settings {
    Count blockSamples = 1;
    Count longestBlocks = 1;
    Count mostEvents = 1;
    Count fadeSamples = 0;  // for `wantEvents`, which needs blocks of one sample
    Normalisation normalisation = Normalisation::blockPairs;
    double gain = 1;
  };

  Laivconv(const Settings& settings, Arena& arena);
  void reset();

  /// A block starts an event if `trigger` is not zero in it, or if both segments of the growing
  /// event are full. The input of one that is full sooner is skipped. `out` may be any of the
  /// inputs.
  void process(double* out, const double* a, const double* b, Control trigger,
               SegmentLengths lengths, Count count);

  /// From now on the oldest events fade out while more than `count` sound.
  void wantEvents(Count count) { wantedEvents_ = count; }

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  Count processSamples(double* out, const double* a, const double* b, Control trigger,
                       SegmentLengths lengths, Count count);
  Count processPartOfBlock(double* out, const double* a, const double* b, Control trigger,
                           SegmentLengths lengths, Count count);
  void convolveBlock();
  void write(Count at, Count count);
  void advanceGains(float* gains, Count blocks);

  Settings settings_;
  SoundingEvents events_;
  Engine engine_;
  InputGuard guard_;
  float* a_;
  float* b_;
  float* ready_;
  float* overlap_;
  float* chunk_;
  Count wantedEvents_ = Engine::kMostBuses;
  Count filled_ = 0;
  bool triggered_ = false;
};

}  // namespace crossconv
