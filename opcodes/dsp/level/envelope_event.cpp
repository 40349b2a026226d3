#include "dsp/level/envelope_event.hpp"

#include <algorithm>

#include "dsp/simd/wide.hpp"

namespace crossconv {

EnvelopeEvent::EnvelopeEvent(Count mostFrames, Count periodsPerFrame, Arena& arena)
    : mostFrames_(mostFrames),
      periodsPerFrame_(periodsPerFrame),
      aRing_(arena.take<double>(mostFrames)),
      bReversed_(arena.take<double>(mostFrames)) {}

void EnvelopeEvent::start() {
  isSounding_ = aGrows_ = bGrows_ = true;
  frame_ = period_ = aFirst_ = aEnd_ = bEnd_ = 0;
  aTotal_ = bTotal_ = sum_ = 0;
}

void EnvelopeEvent::forgetA() {
  aFirst_ = frame_;
  a(frame_) = aTotal_ = finishedPairs_ = sum_ = lastSum_ = 0;
  isSounding_ = aGrows();
}

CROSSCONV_WIDE double EnvelopeEvent::advance(double aEnergy, double bEnergy) {
  if (period_ == 0) startFrame();
  if (aGrows_) {
    a(frame_) += aEnergy;
    aTotal_ += aEnergy;
  }
  if (bGrows_) {
    b(frame_) += bEnergy;
    bTotal_ += bEnergy;
  }
  sum_ = finishedPairs_ + product(0) + (frame_ > 0 ? product(frame_) : 0);
  if (++period_ == periodsPerFrame_) {
    period_ = 0;
    ++frame_;
  }
  // The convolution of two frames spreads evenly over two.
  return (lastSum_ + sum_) / 2;
}

void EnvelopeEvent::startFrame() {
  bGrows_ = bGrows_ && frame_ < mostFrames_;
  if (aGrows_) a(aEnd_++) = 0;
  if (bGrows_) b(bEnd_++) = 0;
  isSounding_ = frame_ < aEnd_ + bEnd_;

  lastSum_ = sum_;
  finishedPairs_ = 0;
  if (aTotal_ == 0 || bTotal_ == 0) return;
  const Count end = std::min(aEnd_, frame_);
  for (Count first = std::max({Count{1}, aFirst_, frame_ + 1 - bEnd_}); first < end;) {
    const Count count = std::min(end - first, mostFrames_ - first % mostFrames_);
    finishedPairs_ += dotProduct(&a(first), &b(frame_ - first), count);
    first += count;
  }
}

double EnvelopeEvent::product(Count aFrame) const {
  const bool exists = aFrame >= aFirst_ && aFrame < aEnd_ && frame_ - aFrame < bEnd_;
  return exists ? a(aFrame) * b(frame_ - aFrame) : 0;
}

}  // namespace crossconv
