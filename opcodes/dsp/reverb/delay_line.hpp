#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A ring of past samples. Only the constructor allocates.
template <class Sample>
class DelayLine {
 public:
  DelayLine() = default;
  /// `reach` is the longest delay.
  explicit DelayLine(Count reach) : ring_(ceilPowerOfTwo(reach + 1)), mask_(ring_.size() - 1) {}

  void push(Sample sample) { ring_[written_++ & mask_] = sample; }
  void push(const Sample* samples, Count count) {
    const Count first = written_ & mask_;
    const Count beforeEnd = std::min(count, mask_ + 1 - first);
    std::copy_n(samples, beforeEnd, ring_.data() + first);
    std::copy(samples + beforeEnd, samples + count, ring_.data());
    written_ += count;
  }
  /// 1 is the newest sample.
  [[nodiscard]] Sample ago(Count samples) const { return ring_[(written_ - samples) & mask_]; }

 private:
  std::vector<Sample> ring_;
  Count mask_ = 0;
  Count written_ = 0;
};

}  // namespace crossconv
