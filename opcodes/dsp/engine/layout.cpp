#include "dsp/engine/layout.hpp"

#include <algorithm>

#include "dsp/engine/block_transform.hpp"
#include "dsp/simd/kernels.hpp"

namespace crossconv {
namespace {

// With a delay, a first band up to this size takes too little time to be worth spreading.
constexpr Count kLargestUnpacedBlock = 1024;
// A band with blocks up to this size spreads its few steps over a quarter of a block.
constexpr Count kLargestHurriedBlock = 1024;
// Even an event of one sample costs a whole block of the first band.
constexpr Count kLargestBlockForShortEvents = 256;
// Each load that reaches a band pays for it to the table's end, so frequent ones should reach few.
constexpr Count kSmallestPacedBlockForLoads = 512;
constexpr Count kBytesPerBin = 2 * sizeof(float);

// With the bookkeeping on top, an opcode stays under 128 bytes a tap. Unless it is very long, it
// also leaves room for the tables that all notes share.
Count mostSpectrumBytes(Count taps) { return std::max(96 * taps, 104 * taps - 1500000); }

// What one transform costs for each sample, counted in complex products.
double transformCost(Count blockSamples) {
  return blockSamples <= BlockTransform::kLargestStepPoints ? 7 : 10;
}

double costPerSample(const BandLayout& band, const Shape& shape) {
  const auto heads = static_cast<double>(band.heads);
  if (shape.cut == Cut::inputOnly) {
    // Every running load pays for the whole width of a small first band, so that counts double.
    return 2 * transformCost(band.blockSamples) +
           (band.blockSamples <= kDirectSamples ? 2 : 1) * heads;
  }
  const auto blocks =
      static_cast<double>(divideRoundingUp(shape.longestSegment - band.begin, band.blockSamples));
  const double products = heads * (2 * blocks - heads);
  const double transforms = 3 * blocks + heads;
  return (products + transforms * transformCost(band.blockSamples)) *
         static_cast<double>(band.blockSamples) / static_cast<double>(shape.longestSegment);
}

struct CostedLayout {
  Layout layout;
  double cost = 0;
  Count spectrumBytes = 0;
};

CostedLayout withBand(CostedLayout below, BandLayout band, Count end, const Shape& shape) {
  band.heads = divideRoundingUp(end - band.begin, band.blockSamples);
  below.layout.bands[below.layout.bandCount++] = band;
  below.cost += costPerSample(band, shape);
  below.spectrumBytes += capacityOf(band, shape).blocks * band.blockSamples * kBytesPerBin;
  return below;
}

// The sooner a band begins, the fewer products the one below has, and the less time there is to
// spread a block's work over.
BandLayout bandAbove(const BandLayout& below, Count size, const Shape& shape) {
  const Count wantedPace = size <= kLargestHurriedBlock ? size / 4 : size;
  const Count wantedBegin = size + std::max<Count>(0, wantedPace - shape.slack);
  const Count heads = divideRoundingUp(wantedBegin - below.begin, below.blockSamples);
  const Count begin = below.begin + heads * below.blockSamples;
  // Output is not read until its whole granule has been written.
  const Count granule = std::min(shape.granule, largestPowerOfTwoDividing(begin));
  return {size, begin, 0, std::min(size, begin - size + std::max(shape.slack, granule))};
}

// NOLINTNEXTLINE(misc-no-recursion): at most kMostBands deep
CostedLayout cheapestFrom(const CostedLayout& below, const BandLayout& band, const Shape& shape) {
  CostedLayout best = withBand(below, band, shape.longestSegment, shape);
  if (best.layout.bandCount == kMostBands) return best;
  const bool loadsPileUp =
      shape.cut == Cut::inputOnly && shape.shortestEvent < shape.longestSegment;
  const Count smallest = loadsPileUp ? kSmallestPacedBlockForLoads : 0;
  for (Count size = std::max(4 * band.blockSamples, smallest); size <= BlockTransform::kLargestSize;
       size *= 2) {
    const BandLayout next = bandAbove(band, size, shape);
    if (next.begin >= shape.longestSegment) break;
    const CostedLayout tried = cheapestFrom(withBand(below, band, next.begin, shape), next, shape);
    const bool fits = tried.spectrumBytes <= mostSpectrumBytes(shape.longestSegment);
    if (fits && tried.cost < best.cost) best = tried;
  }
  return best;
}

// The largest block that may start at the very corner of the plane.
Count largestFirstBlock(const Shape& shape) {
  const Count bySlack = shape.slack <= kLargestUnpacedBlock ? shape.slack : shape.slack / 2;
  return std::min({std::max(floorPowerOfTwo(bySlack), shape.granule),
                   std::max(floorPowerOfTwo(shape.shortestEvent), kLargestBlockForShortEvents),
                   BlockTransform::kLargestSize});
}

}  // namespace

Layout chooseLayout(const Shape& shape) {
  const Count largest = largestFirstBlock(shape);
  CostedLayout best;
  if (largest < BlockTransform::kSmallestSize) {
    best.layout.direct = true;
    if (shape.longestSegment <= kDirectSamples) return best.layout;
    return cheapestFrom(best, {kDirectSamples, kDirectSamples, 0, 0}, shape).layout;
  }
  for (Count size = largest; size >= std::min(largest, kLargestUnpacedBlock); size /= 2) {
    const bool paced = size > kLargestBlockForShortEvents && shape.slack >= 2 * size;
    const CostedLayout tried = cheapestFrom({}, {size, 0, 0, paced ? size : 0}, shape);
    if (size == largest || tried.cost < best.cost) best = tried;
  }
  return best.layout;
}

// Apart from the oldest, all lanes of a band belong to events whose `a` lies within the time that
// a lane outlives its `a`. Each holds two spectra for every block of its `a`, and a few blocks in
// transit.
BandCapacity capacityOf(const BandLayout& band, const Shape& shape) {
  const Count size = band.blockSamples;
  const Count shortest = std::max(shape.shortestEvent, band.begin + 1);
  const bool reachesTheEnd = band.begin + band.heads * size >= shape.longestSegment;
  const Count fullLane = (reachesTheEnd ? 2 : 4) * band.heads + 3;

  if (shape.cut == Cut::inputOnly) {
    const Count window = shape.longestSegment + 2 * size;
    // Just after its `a` ends, a long event still holds the rings of both arms of the L.
    const Count stillFull = reachesTheEnd ? 1 : 3;
    return {window / shortest + 3, 2 * divideRoundingUp(window, size) + stillFull * fullLane + 6};
  }
  // A lane outlives its event by about the event's length, so each is twice as long as the next.
  const Count window = (band.heads + 2) * size;
  const Count lanes = std::min<Count>(floorLog2(band.heads) + 5, window / shortest + 3);
  return {lanes, fullLane + 2 * (window / size) + lanes * (band.begin == 0 ? 3 : 1)};
}

}  // namespace crossconv
