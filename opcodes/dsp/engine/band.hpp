#pragma once

#include "dsp/core/pool.hpp"
#include "dsp/engine/block_transform.hpp"
#include "dsp/engine/layout.hpp"

namespace crossconv {

class Lane;

/// What the lanes of one band share: sizes, plans, memory and scratch.
struct Band : BandLayout {
  Band() = default;
  Band(const BandLayout& layout, const Shape& shape, float* sharedScratch, Arena& arena);

  /// Where a lane keeps the spectrum of this block: heads stay, later blocks pass through a ring.
  [[nodiscard]] Count slotOf(Count block) const {
    return block < heads ? block : heads + (block & (ringSlots - 1));
  }
  [[nodiscard]] Count slotsPerSide() const { return heads + ringSlots; }

  /// Adds the first `pairCount` of `pairs` to the sum that all lanes share.
  void addToSharedSum(Count pairCount, const Destination& to);
  void emitSharedSum();

  const BlockTransform* transform = nullptr;
  Count ringSlots = 0;
  Pool<float> blocks;
  Pool<Lane> lanes;
  float** slotTables = nullptr;
  SpectrumPair* pairs = nullptr;
  float* scratch = nullptr;
  /// Where the blocks of many events end together, one inverse transform serves them all.
  float* sharedSum = nullptr;
  Destination sharedDestination{};
};

}  // namespace crossconv
