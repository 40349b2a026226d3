#include "dsp/convolvers/tvconv.hpp"

#include <algorithm>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

Shape shapeOf(const Tvconv::Settings& settings) {
  Shape shape;
  shape.longestSegment = settings.longestSegment;
  shape.shortestEvent = settings.fixedLength ? settings.longestSegment : 1;
  shape.delay = shape.slack = settings.delay;
  if (settings.fixedLength) {
    shape.granule = std::min({settings.callSamples, kLargestCallGranule,
                              largestPowerOfTwoDividing(settings.longestSegment)});
  }
  return shape;
}

}  // namespace

Tvconv::Tvconv(const Settings& settings, Arena& arena)
    : settings_(settings),
      engine_(shapeOf(settings), arena),
      heldA_(arena.take<float>(settings.longestSegment)),
      heldB_(arena.take<float>(settings.longestSegment)),
      chunk_(arena.take<float>(kChunkSamples)) {}

void Tvconv::reset() {
  engine_.stop(0);
  engine_.startEvent();
  position_ = heldSamples_ = 0;
}

void Tvconv::process(double* out, Input a, Input b, Count length, Control restart, Count count) {
  const FlushDenormals flush;
  for (Count done = 0; done < count;) {
    if (position_ >= length || (restart[done] != 0 && (restart.perSample || done == 0))) {
      engine_.closeEvent();
      engine_.startEvent();
      position_ = 0;
    }
    Count end = std::min({count, done + kChunkSamples, done + length - position_});
    if (restart.perSample) end = restart.firstNonZero(done + 1, end);
    const Count n = end - done;

    if (position_ + n > heldSamples_) {
      std::fill(heldA_ + heldSamples_, heldA_ + position_ + n, 0.0F);
      std::fill(heldB_ + heldSamples_, heldB_ + position_ + n, 0.0F);
      heldSamples_ = position_ + n;
    }
    const float* aSamples = hold(heldA_ + position_, a, done, n);
    const float* bSamples = hold(heldB_ + position_, b, done, n);
    engine_.write(aSamples, bSamples, n);
    engine_.read(chunk_, n);
    kernels().exportSamples(out + done, chunk_, settings_.gain, n);
    position_ += n;
    done = end;
  }
}

const float* Tvconv::hold(float* buffer, Input input, Count offset, Count count) {
  if (input.update.perSample) {
    guard_.import(chunk_, input.samples + offset, count);
    const double* update = input.update.values + offset;
    for (Count n = 0; n < count; ++n) buffer[n] = update[n] > 0 ? chunk_[n] : buffer[n];
  } else if (input.update[0] > 0) {
    guard_.import(buffer, input.samples + offset, count);
  }
  return buffer;
}

}  // namespace crossconv
