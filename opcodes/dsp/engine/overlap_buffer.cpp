#include "dsp/engine/overlap_buffer.hpp"

#include <algorithm>
#include <cassert>

#include "dsp/simd/kernels.hpp"

namespace crossconv {

template <class Visit>
void OverlapBuffer::forEachSpan(Count from, Count until, Visit visit) {
  while (from < until) {
    const Count offset = from & (capacity_ - 1);
    const Count count = std::min(until - from, capacity_ - offset);
    visit(ring_ + offset, from, count);
    from += count;
  }
}

void OverlapBuffer::add(Count time, const float* samples, Count count) {
  const Count end = time + count;
  assert(time >= readTime_ && end <= readTime_ + capacity_);
  forEachSpan(validUntil_, time, [](float* span, Count, Count n) { std::fill_n(span, n, 0.0F); });
  forEachSpan(time, std::min(end, validUntil_), [&](float* span, Count from, Count n) {
    kernels().add(span, samples + (from - time), n);
  });
  forEachSpan(std::max(time, validUntil_), end, [&](float* span, Count from, Count n) {
    std::copy_n(samples + (from - time), n, span);
  });
  validUntil_ = std::max(validUntil_, end);
}

void OverlapBuffer::scaleNext(const float* gains, Count count) {
  const Count end = std::min(readTime_ + count, validUntil_);
  forEachSpan(readTime_, end, [&](float* span, Count from, Count n) {
    for (Count i = 0; i < n; ++i) span[i] *= gains[from - readTime_ + i];
  });
}

void OverlapBuffer::mixInto(float* sum, Count count) {
  const Count end = readTime_ + count;
  forEachSpan(readTime_, std::min(end, validUntil_), [&](const float* span, Count from, Count n) {
    kernels().add(sum + (from - readTime_), span, n);
  });
  readTime_ = end;
  validUntil_ = std::max(validUntil_, end);
}

}  // namespace crossconv
