#include "dsp/engine/band.hpp"

#include "dsp/engine/lane.hpp"

namespace crossconv {

Band::Band(const BandLayout& layout, const Shape& shape, float* sharedScratch, Arena& arena)
    : BandLayout(layout),
      transform(&BlockTransform::ofSize(blockSamples)),
      ringSlots(ceilPowerOfTwo(heads)),
      pairs(arena.take<SpectrumPair>(2 * heads)),
      scratch(sharedScratch) {
  // One cache line between blocks keeps equal bins of many spectra out of the same cache set.
  constexpr Count kGapFloats = Arena::kAlignment / sizeof(float);
  const BandCapacity capacity = capacityOf(layout, shape);
  blocks = Pool<float>(capacity.blocks, 2 * blockSamples + kGapFloats, arena);
  lanes = Pool<Lane>(capacity.lanes, 1, arena);
  slotTables = arena.take<float*>(capacity.lanes * 2 * slotsPerSide());
}

}  // namespace crossconv
