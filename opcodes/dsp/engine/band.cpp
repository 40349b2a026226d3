#include "dsp/engine/band.hpp"

#include <algorithm>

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
  if (shape.cut == Cut::inputOnly && shape.busCount == 1 && begin == 0 && !isPaced()) {
    sharedSum = arena.take<float>(2 * blockSamples);
  }
}

void Band::addToSharedSum(Count pairCount, const Destination& to) {
  if (sharedDestination.time != to.time) emitSharedSum();
  const bool begun = sharedDestination.buffer != nullptr;
  kernels().sumProducts(sharedSum, pairs, pairCount, 0, blockSamples, begun);
  sharedDestination = {to.buffer, to.time, std::max(to.eventEnd, sharedDestination.eventEnd)};
}

void Band::emitSharedSum() {
  if (sharedDestination.buffer == nullptr) return;
  for (Count step = 0; step < transform->stepCount(); ++step) {
    transform->inverseStep(step, sharedSum, scratch, sharedDestination);
  }
  sharedDestination = {};
}

}  // namespace crossconv
