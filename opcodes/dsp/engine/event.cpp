#include "dsp/engine/event.hpp"

#include <algorithm>

#include "dsp/engine/lane.hpp"

namespace crossconv {
namespace {

const float* skip(const float* samples, Count count) {
  return samples != nullptr ? samples + count : nullptr;
}

void copyOrZero(float* out, const float* samples, Count count) {
  if (samples != nullptr) {
    std::copy_n(samples, count, out);
  } else {
    std::fill_n(out, count, 0.0F);
  }
}

}  // namespace

Event::Event(OverlapBuffer& output, Count time, Count bLength, float* aHead)
    : output_(&output), time_(time), bLength_(bLength), aHead_(aHead) {}

void Event::discard() {
  while (topLane_ != nullptr) {
    Lane* lane = topLane_;
    topLane_ = lane->below;
    lane->discard();
  }
}

void Event::close(Count bLength) {
  aLength_ = position_;
  bLength_ = std::min(bLength_, std::max(bLength, position_));
  for (Lane* lane = topLane_; lane != nullptr; lane = lane->below) {
    lane->setLengths(aLength_, bLength_);
  }
  discardFinishedLanes();
}

Count Event::bWanted(Count count) const {
  return std::clamp<Count>(bLength_ - position_, 0, count);
}

bool Event::isDone() const {
  return topLane_ == nullptr && position_ >= std::max(aLength_, bLength_);
}

void Event::advance(Workshop& workshop, const float* a, const float* b, Count count) {
  const Count withB = bWanted(count);
  if (withB > 0) advanceEvenly(workshop, a, b, withB);
  if (withB < count) advanceEvenly(workshop, skip(a, withB), nullptr, count - withB);
  discardFinishedLanes();
}

void Event::forgetA() {
  if (aHeadSounds_) std::fill_n(aHead_, std::min(position_, kDirectSamples), 0.0F);
  aHeadSounds_ = false;
  for (Lane* lane = topLane_; lane != nullptr; lane = lane->below) lane->forgetA();
}

// Neither segment ends within these samples.
void Event::advanceEvenly(Workshop& workshop, const float* a, const float* b, Count count) {
  if (workshop.direct) convolveDirectly(workshop, a, b, count);
  advanceLanes(workshop, a, b, count);
  position_ += count;
}

// New samples of `a` meet the head of `b` as it was; then new samples of `b` meet the head of `a`
// as it is now. That takes each product once, also while the heads are still growing.
void Event::convolveDirectly(const Workshop& workshop, const float* a, const float* b,
                             Count count) {
  for (Count done = 0; done < count;) {
    const Count at = position_ + done;
    const Count n = std::min(count - done, kDirectSamples - (at < kDirectSamples ? at : 0));
    const auto meet = [&](const float* samples, const float* head, Count headCount) {
      headCount = std::min(headCount, kDirectSamples);
      kernels().convolve(workshop.scratch, samples + done, n, head, headCount);
      output_->add(time_ + at, workshop.scratch, n + headCount - 1);
    };
    if (a != nullptr && bHeadSounds_) meet(a, workshop.bHead, std::min(at, bLength_));
    if (at < kDirectSamples && aLength_ == kOpenEnded) {
      copyOrZero(aHead_ + at, skip(a, done), n);
      copyOrZero(workshop.bHead + at, skip(b, done), n);
      aHeadSounds_ |= a != nullptr;
      bHeadSounds_ |= b != nullptr;
    }
    if (b != nullptr && aHeadSounds_) meet(b, aHead_, std::min(at + n, aLength_));
    done += n;
  }
}

void Event::advanceLanes(Workshop& workshop, const float* a, const float* b, Count count) {
  for (Lane* lane = topLane_; lane != nullptr; lane = lane->below) lane->advance(a, b, count);

  const Count reached = std::min({position_ + count, aLength_, bLength_});
  for (; bandsReached_ < workshop.bandCount; ++bandsReached_) {
    Band& band = workshop.bands[bandsReached_];
    if (band.begin >= reached) return;
    Lane* lane = Lane::open(band, *output_, time_);
    if (lane == nullptr) continue;
    lane->below = topLane_;
    topLane_ = lane;
    lane->setLengths(aLength_, bLength_);
    const Count before = band.begin - position_;
    lane->advance(skip(a, before), skip(b, before), count - before);
  }
}

void Event::discardFinishedLanes() {
  for (Lane** link = &topLane_; *link != nullptr;) {
    Lane* lane = *link;
    if (lane->isDone()) {
      *link = lane->below;
      lane->discard();
    } else {
      link = &lane->below;
    }
  }
}

}  // namespace crossconv
