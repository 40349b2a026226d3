#include "dsp/convolvers/laivconv.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

Shape shapeOf(const Laivconv::Settings& settings, Count busCount) {
  const Count block = settings.blockSamples;
  const Count paddedBlock = block > 1 ? 2 * block : 1;
  Shape shape;
  shape.longestSegment = paddedBlock * settings.longestBlocks;
  shape.shortestEvent = paddedBlock;
  shape.granule = largestPowerOfTwoDividing(block);
  shape.longestWrite = std::max(paddedBlock, kChunkSamples);
  shape.busCount = busCount;
  return shape;
}

Count bufferSamples(const Laivconv::Settings& settings) {
  return std::max(settings.blockSamples, kChunkSamples);
}

}  // namespace

Laivconv::Laivconv(const Settings& settings, Arena& arena)
    : settings_(settings),
      events_(settings.longestBlocks, settings.mostEvents, settings.fadeSamples),
      engine_(shapeOf(settings, events_.busCount()), arena),
      a_(arena.take<float>(bufferSamples(settings))),
      b_(arena.take<float>(bufferSamples(settings))),
      ready_(arena.take<float>(bufferSamples(settings))),
      overlap_(arena.take<float>(settings.blockSamples)),
      chunk_(arena.take<float>(kChunkSamples)) {}

void Laivconv::reset() {
  std::fill_n(ready_, settings_.blockSamples, 0.0F);
  std::fill_n(overlap_, settings_.blockSamples, 0.0F);
  engine_.startEvent();
}

void Laivconv::process(double* out, const double* a, const double* b, Control trigger,
                       SegmentLengths lengths, Count count) {
  const FlushDenormals flush;
  const auto processSome =
      settings_.blockSamples == 1 ? &Laivconv::processSamples : &Laivconv::processPartOfBlock;
  for (Count done = 0; done < count;) {
    done += (this->*processSome)(out + done, a + done, b + done, trigger.from(done), lengths,
                                 count - done);
  }
}

// Takes samples up to the next cut, and returns how many.
Count Laivconv::processSamples(double* out, const double* a, const double* b, Control trigger,
                               SegmentLengths lengths, Count count) {
  if (trigger[0] != 0 || events_.closeFullSegments(lengths) == 0) events_.cut(engine_);
  const Count n =
      trigger.firstNonZero(1, std::min({count, kChunkSamples, events_.closeFullSegments(lengths)}));
  guard_.import(a_, a, n);
  guard_.import(b_, b, n);
  write(0, n);
  const bool fades = settings_.fadeSamples > 0;
  if (fades) events_.fadeBeyond(wantedEvents_, engine_, chunk_, n);
  engine_.read(ready_, n);
  advanceGains(chunk_, n);
  if (fades) events_.stopFaded(engine_);
  for (Count i = 0; i < n; ++i) ready_[i] *= chunk_[i];
  kernels().exportSamples(out, ready_, settings_.gain, n);
  return n;
}

// Takes samples up to the end of the block, and returns how many.
Count Laivconv::processPartOfBlock(double* out, const double* a, const double* b, Control trigger,
                                   SegmentLengths lengths, Count count) {
  const Count n = std::min(count, settings_.blockSamples - filled_);
  triggered_ |= trigger.firstNonZero(0, n) < n;
  guard_.import(a_ + filled_, a, n);
  guard_.import(b_ + filled_, b, n);
  kernels().exportSamples(out, ready_ + filled_, settings_.gain, n);
  filled_ += n;
  if (filled_ == settings_.blockSamples) {
    if (triggered_ || events_.closeFullSegments(lengths) == 0) events_.cut(engine_);
    convolveBlock();
    filled_ = 0;
    triggered_ = false;
  }
  return n;
}

void Laivconv::convolveBlock() {
  const Count block = settings_.blockSamples;
  for (Count at = 0; at < block; at += kChunkSamples) {
    write(at, std::min(block - at, kChunkSamples));
  }
  for (Count at = 0; at < block; at += kChunkSamples) {
    engine_.write(nullptr, nullptr, std::min(block - at, kChunkSamples));
  }
  float gain = 1;
  advanceGains(&gain, 1);
  engine_.read(ready_, block);
  for (Count n = 0; n < block; ++n) ready_[n] = gain * ready_[n] + overlap_[n];
  engine_.read(overlap_, block);
  for (Count n = 0; n < block; ++n) overlap_[n] *= gain;
}

void Laivconv::write(Count at, Count count) {
  engine_.write(events_.takesInput(0) ? a_ + at : nullptr,
                events_.takesInput(1) ? b_ + at : nullptr, count);
}

void Laivconv::advanceGains(float* gains, Count blocks) {
  events_.advance(gains, blocks);
  const auto block = static_cast<float>(settings_.blockSamples);
  switch (settings_.normalisation) {
    case Normalisation::blockPairs:
      for (Count n = 0; n < blocks; ++n) gains[n] = 1 / gains[n];
      break;
    case Normalisation::none:
      std::fill_n(gains, blocks, 1.0F);
      break;
    case Normalisation::rootOfSamplePairs:
      for (Count n = 0; n < blocks; ++n) gains[n] = 1 / std::sqrt(gains[n] * block);
      break;
  }
}

}  // namespace crossconv
