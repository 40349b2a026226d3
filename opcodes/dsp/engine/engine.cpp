#include "dsp/engine/engine.hpp"

#include <algorithm>
#include <cassert>
#include <new>

namespace crossconv {

Engine::Engine(const Shape& shape, Arena& arena) : shape_(shape) {
  const Layout layout = chooseLayout(shape);
  workshop_.direct = layout.direct;
  workshop_.bandCount = layout.bandCount;
  workshop_.bHead = arena.take<float>(kDirectSamples);
  workshop_.scratch = arena.take<float>(BlockTransform::kScratchFloats);

  Count farthest = 3 * kDirectSamples;
  Count mostLanes = 0;
  for (int index = 0; index < layout.bandCount; ++index) {
    const BandLayout& band = layout.bands[index];
    workshop_.bands[index] = Band(band, shape, workshop_.scratch, arena);
    // A job's output ends this long after the block that started it.
    farthest = std::max(farthest, std::max(band.begin, 2 * band.blockSamples) + band.blockSamples);
    mostLanes += capacityOf(band, shape).lanes;
  }

  const Count reach = ceilPowerOfTwo(shape.delay + shape.longestWrite + farthest);
  for (Count bus = 0; bus < shape.busCount; ++bus) {
    buses_[bus] = OverlapBuffer(arena.take<float>(reach), reach);
  }

  // An event lives while it has a lane, or while its `b` runs on. Then it needs the head of its
  // `a`, which lies in a ring at the event's start time.
  const bool bRunsOn = shape.cut == Cut::inputOnly;
  const Count runningOn = bRunsOn ? shape.longestSegment / shape.shortestEvent : 0;
  events_ = Pool<Event>(mostLanes + runningOn + 3, 1, arena);
  if (bRunsOn && layout.direct) aHeadsPeriod_ = shape.longestSegment + 2 * kDirectSamples;
  aHeads_ = arena.take<float>(aHeadsPeriod_ + kDirectSamples);
}

void Engine::closeEvent(Count bLength) {
  if (growing_ == nullptr) return;
  growing_->close(bLength);
  workshop_.bands[0].emitSharedSum();
  if (growing_->isDone()) remove(&newest_);
  growing_ = nullptr;
}

void Engine::startEvent(Count bus) {
  assert(growing_ == nullptr);
  Event* home = events_.take();
  if (home == nullptr) return;
  growing_ = new (home) Event(buses_[bus], writeTime_ + shape_.delay, shape_.longestSegment,
                              aHeads_ + writeTime_ % aHeadsPeriod_);
  growing_->older = newest_;
  newest_ = growing_;
}

template <class Predicate>
void Engine::removeEvents(Predicate shouldGo) {
  for (Event** link = &newest_; *link != nullptr;) {
    link = shouldGo(**link) ? remove(link) : &(*link)->older;
  }
}

void Engine::stop(Count bus) {
  removeEvents([&](const Event& event) { return event.output() == &buses_[bus]; });
  buses_[bus].clear();
}

void Engine::forgetInput() {
  removeEvents([this](const Event& event) { return !isGrowing(event); });
  if (growing_ != nullptr) growing_->forgetA();
  for (Count bus = 0; bus < shape_.busCount; ++bus) buses_[bus].clear();
}

Count Engine::bestWriteSamples() const {
  const Band& first = workshop_.bands[0];
  return first.sharedSum != nullptr ? std::min(first.blockSamples, kChunkSamples) : kChunkSamples;
}

void Engine::read(float* out, Count count) {
  std::fill_n(out, count, 0.0F);
  for (Count bus = 0; bus < shape_.busCount; ++bus) buses_[bus].mixInto(out, count);
}

Event** Engine::remove(Event** link) {
  Event* event = *link;
  *link = event->older;
  if (event == growing_) growing_ = nullptr;
  event->discard();
  events_.giveBack(event);
  return link;
}

}  // namespace crossconv
