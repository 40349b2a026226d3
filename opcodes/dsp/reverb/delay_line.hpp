#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A ring of past samples. Only the constructor allocates.
template <class Sample>
class DelayLine {
 public:
  DelayLine() = default;
  /// `reach` is the longest delay, plus the samples that are written before they are read.
  explicit DelayLine(Count reach) : ring_(ceilPowerOfTwo(reach + 1)), mask_(ring_.size() - 1) {}

  void push(Sample sample) { ring_[written_++ & mask_] = sample; }
  /// 1 is the newest sample.
  [[nodiscard]] Sample ago(Count samples) const { return ring_[(written_ - samples) & mask_]; }

  void write(const Sample* samples, Count stride, Count count) {
    const Count first = written_;
    const Count mask = mask_;
    for (Count n = 0; n < count; ++n) ring_[(first + n) & mask] = samples[n * stride];
    written_ += count;
  }
  /// Reads forwards from ago(samplesAgo).
  void read(Sample* samples, Count stride, Count samplesAgo, Count count) const {
    const Count first = written_ - samplesAgo;
    const Count mask = mask_;
    for (Count n = 0; n < count; ++n) samples[n * stride] = ring_[(first + n) & mask];
  }

 private:
  std::vector<Sample> ring_;
  Count mask_ = 0;
  Count written_ = 0;
};

}  // namespace crossconv
