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

  const BlockTransform* transform = nullptr;
  Count ringSlots = 0;
  Pool<float> blocks;
  Pool<Lane> lanes;
  float** slotTables = nullptr;
  SpectrumPair* pairs = nullptr;
  float* scratch = nullptr;
};

}  // namespace crossconv
