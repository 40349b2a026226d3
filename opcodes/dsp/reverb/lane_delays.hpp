#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "dsp/reverb/lane_kernels.hpp"

namespace crossconv {

using LaneCounts = std::array<Count, kLanes>;

/// A delay for each lane, which kernels write and read in place. Only the constructor allocates.
///
/// The lines follow each other round one ring, so each writes where the next has just read, which
/// is still in the cache. The ring's start is repeated after its end, so that no row wraps.
class LaneDelays {
 public:
  enum class Inputs { oneForEach, oneForAll };

  LaneDelays() = default;
  explicit LaneDelays(const LaneCounts& delays, Inputs inputs = Inputs::oneForEach)
      : inputCount_(inputs == Inputs::oneForAll ? 1 : kLanes) {
    const Count longest = *std::max_element(delays.begin(), delays.end());
    for (Count lane = 0; lane < kLanes; ++lane) {
      if (lane < inputCount_) {
        const Count reach = inputCount_ == 1 ? longest : delays[lane];
        size_ += divideRoundingUp(reach, kLaneSamples) * kLaneSamples + kLaneSamples;
      }
      writeAt_[lane] = size_ - kLaneSamples;
      readAt_[lane] = writeAt_[lane] - delays[lane];
    }
    ring_.resize(size_ + kLaneSamples);
  }

  /// Where the present block goes. Call written() when it is there.
  Rows inputs() { return rowsAt(writeAt_); }
  /// The present block, delayed. Delays shorter than the block need written() first.
  Rows outputs() { return rowsAt(readAt_); }

  void written(Count count) {
    float* ring = ring_.data();
    for (Count lane = 0; lane < inputCount_; ++lane) {
      const Count first = wrapped(now_ + writeAt_[lane]);
      if (first + count > size_) std::copy(ring + size_, ring + first + count, ring);
      if (first < kLaneSamples) std::copy(ring + first, ring + kLaneSamples, ring + size_ + first);
    }
  }
  void advance(Count count) { now_ = wrapped(now_ + count); }

 private:
  [[nodiscard]] Count wrapped(Count index) const { return index < size_ ? index : index - size_; }

  Rows rowsAt(const LaneCounts& offsets) {
    Rows rows;
    for (Count lane = 0; lane < kLanes; ++lane) {
      rows.of[lane] = ring_.data() + wrapped(now_ + offsets[lane]);
    }
    return rows;
  }

  std::vector<float> ring_;
  LaneCounts writeAt_{};
  LaneCounts readAt_{};
  Count inputCount_ = 0;
  Count size_ = 0;
  Count now_ = 0;
};

}  // namespace crossconv
