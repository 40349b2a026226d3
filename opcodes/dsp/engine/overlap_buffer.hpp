#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Output that is not due yet, addressed by time. Only the stretch that something was added to
/// holds valid samples, so clearing it and reading silence from it cost nothing.
class OverlapBuffer {
 public:
  OverlapBuffer() = default;
  /// `ring` holds `capacity` samples, a power of two: how far ahead of the reader one may add.
  OverlapBuffer(float* ring, Count capacity) : ring_(ring), capacity_(capacity) {}

  void add(Count time, const float* samples, Count count);
  /// Adds the next `count` samples to `sum`.
  void mixInto(float* sum, Count count);
  /// Multiplies the next `count` samples by `gains`.
  void scaleNext(const float* gains, Count count);
  void clear() { validUntil_ = readTime_; }

 private:
  template <class Visit>
  void forEachSpan(Count from, Count until, Visit visit);

  float* ring_ = nullptr;
  Count capacity_ = 0;
  Count readTime_ = 0;
  Count validUntil_ = 0;
};

}  // namespace crossconv
