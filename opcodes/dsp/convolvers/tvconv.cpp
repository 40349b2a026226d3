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

bool hasPartitions(const Tvconv::Settings& settings) {
  return settings.fixedLength && isPowerOfTwo(settings.delay) && settings.delay > 1;
}

}  // namespace

Tvconv::Tvconv(const Settings& settings, Arena& arena)
    : settings_(settings),
      engine_(shapeOf(settings), arena),
      heldA_(arena.take<float>(settings.longestSegment)),
      heldB_(arena.take<float>(settings.longestSegment)),
      wholeA_(hasPartitions(settings) ? arena.take<float>(settings.longestSegment) : heldA_),
      wholeB_(hasPartitions(settings) ? arena.take<float>(settings.longestSegment) : heldB_),
      chunk_(arena.take<float>(kChunkSamples)) {}

void Tvconv::reset() {
  engine_.stop(0);
  engine_.startEvent();
  position_ = heldSamples_ = wholeSamples_ = 0;
}

void Tvconv::rewind() {
  const Count length = settings_.longestSegment;
  if (position_ == 0 || position_ == length) return;
  const FlushDenormals flush;
  std::fill(wholeA_ + wholeSamples_, wholeA_ + length, 0.0F);
  std::fill(wholeB_ + wholeSamples_, wholeB_ + length, 0.0F);
  engine_.stop(0);
  engine_.startEvent();
  for (Count done = 0; done < length; done += kChunkSamples) {
    const Count n = std::min(length - done, kChunkSamples);
    engine_.write(wholeA_ + done, wholeB_ + done, n);
    engine_.read(chunk_, n);
  }
  position_ = length;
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
    keepWholePartitions(position_, position_ + n);
    position_ += n;
    done = end;
  }
}

void Tvconv::keepWholePartitions(Count from, Count to) {
  if (wholeA_ != heldA_) {
    from &= -settings_.delay;
    to &= -settings_.delay;
    std::copy(heldA_ + from, heldA_ + to, wholeA_ + from);
    std::copy(heldB_ + from, heldB_ + to, wholeB_ + from);
  }
  wholeSamples_ = std::max(wholeSamples_, to);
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
