#pragma once

#include <array>

#include "dsp/engine/band.hpp"

namespace crossconv {

/// What the events of one engine share.
struct Workshop {
  bool direct = false;
  int bandCount = 0;
  std::array<Band, kMostBands> bands;
  /// The first samples of the newest event's `b`. No older event has input left to meet them.
  float* bHead = nullptr;
  float* scratch = nullptr;
};

/// The convolution of two segments that start together and grow by one sample per sample.
class Event {
 public:
  /// The first product is heard at `time`. `aHead` has room for the start of `a`.
  Event(OverlapBuffer& output, Count time, Count bLength, float* aHead);
  /// Gives back all that the event holds.
  void discard();

  /// Ends `a` here, and `b` at `bLength` or here, whichever is later.
  void close(Count bLength);
  /// Takes the next samples: `count` of `a` and bWanted(count) of `b`. Null stands for zeros.
  void advance(Workshop& workshop, const float* a, const float* b, Count count);
  /// Treats all of `a` so far as silence.
  void forgetA();

  [[nodiscard]] Count position() const { return position_; }
  [[nodiscard]] Count bWanted(Count count) const;
  [[nodiscard]] bool isDone() const;
  [[nodiscard]] const OverlapBuffer* output() const { return output_; }

  Event* older = nullptr;

 private:
  void advanceEvenly(Workshop& workshop, const float* a, const float* b, Count count);
  void convolveDirectly(const Workshop& workshop, const float* a, const float* b, Count count);
  void advanceLanes(Workshop& workshop, const float* a, const float* b, Count count);
  void discardFinishedLanes();

  OverlapBuffer* output_;
  Count time_;
  Count position_ = 0;
  Count aLength_ = kOpenEnded;
  Count bLength_;
  float* aHead_;
  Lane* topLane_ = nullptr;
  int bandsReached_ = 0;
  bool aHeadSounds_ = false;
  bool bHeadSounds_ = false;
};

}  // namespace crossconv
