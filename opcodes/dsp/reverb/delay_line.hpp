#pragma once

#include <algorithm>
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

  void write(const Sample* samples, Count count) {
    const Count first = written_ & mask_;
    const Count beforeWrap = std::min(count, mask_ + 1 - first);
    std::copy_n(samples, beforeWrap, ring_.data() + first);
    std::copy_n(samples + beforeWrap, count - beforeWrap, ring_.data());
    written_ += count;
  }
  /// Reads forwards from ago(samplesAgo).
  void read(Sample* samples, Count samplesAgo, Count count) const {
    const Count first = (written_ - samplesAgo) & mask_;
    const Count beforeWrap = std::min(count, mask_ + 1 - first);
    std::copy_n(ring_.data() + first, beforeWrap, samples);
    std::copy_n(ring_.data(), count - beforeWrap, samples + beforeWrap);
  }

 private:
  std::vector<Sample> ring_;
  Count mask_ = 0;
  Count written_ = 0;
};

}  // namespace crossconv
