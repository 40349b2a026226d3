#include "dsp/convolvers/sounding_events.hpp"

#include <algorithm>

namespace crossconv {

// An event rings for less than its own length, so each ringing event is longer than all later ones
// together: at most log2(longestBlocks) ring beside the growing one.
SoundingEvents::SoundingEvents(Count longestBlocks, Count mostEvents, Count fadeBlocks)
    : mostEvents_(std::min(mostEvents, Engine::kMostBuses)),
      fadeBlocks_(fadeBlocks),
      mayStop_(fadeBlocks > 0 || mostEvents <= floorLog2(longestBlocks)) {}

Count SoundingEvents::closeFullSegments(const SegmentLengths& lengths) {
  Count room = kOpenEnded;
  for (const int input : {0, 1}) {
    if (takesInput(input) && length_ >= lengths.blocks[input]) ends_[input] = length_;
    if (takesInput(input)) room = std::min(room, lengths.blocks[input] - length_);
  }
  return room == kOpenEnded ? 0 : room;
}

void SoundingEvents::cut(Engine& engine) {
  engine.closeEvent();
  Ringing* const oldest = ringing_.data();
  ringing_[ringingCount_++] = {std::min({length_, ends_[0], ends_[1]}) - 1, bus_, false};
  const auto hasEnded = [](const Ringing& event) { return event.blocksLeft <= 0; };
  ringingCount_ = std::remove_if(oldest, oldest + ringingCount_, hasEnded) - oldest;
  if (ringingCount_ >= mostEvents_) {
    std::copy(oldest + 1, oldest + ringingCount_, oldest);
    --ringingCount_;
  }
  if (mayStop_) {
    // If there were too many, the only free bus is that of the oldest.
    bus_ = freeBus();
    engine.stop(bus_);
  }
  engine.startEvent(bus_);
  length_ = 0;
  ends_.fill(kOpenEnded);
}

void SoundingEvents::fadeBeyond(Count wanted, Engine& engine, float* gains, Count count) {
  Count sounding = 1;
  for (Count index = ringingCount_ - 1; index >= 0; --index) {
    Ringing& event = ringing_[index];
    // One that ends sooner than a fade would is left to end by itself.
    if (!event.fading && event.blocksLeft > 0 && ++sounding > wanted &&
        event.blocksLeft > fadeBlocks_) {
      event = {fadeBlocks_, event.bus, true};
    }
    if (!event.fading || event.blocksLeft <= 0) continue;
    for (Count n = 0; n < count; ++n) {
      gains[n] = static_cast<float>(std::max<Count>(event.blocksLeft - n, 0)) /
                 static_cast<float>(fadeBlocks_);
    }
    engine.scaleNext(event.bus, gains, count);
  }
}

void SoundingEvents::stopFaded(Engine& engine) {
  for (Count index = 0; index < ringingCount_; ++index) {
    Ringing& event = ringing_[index];
    if (event.fading && event.blocksLeft <= 0) {
      engine.stop(event.bus);
      event.fading = false;
    }
  }
}

void SoundingEvents::advance(float* pairs, Count count) {
  const int blocks = static_cast<int>(count);
  const int first = static_cast<int>(length_) + 1;
  const int most = static_cast<int>(std::min({ends_[0], ends_[1], kSizeLimit}));
  for (int n = 0; n < blocks; ++n) pairs[n] = static_cast<float>(std::min(first + n, most));
  length_ += count;
  for (Count index = 0; index < ringingCount_; ++index) {
    const int left = static_cast<int>(ringing_[index].blocksLeft);
    for (int n = 0; n < std::min(blocks, left); ++n) pairs[n] += static_cast<float>(left - n);
    ringing_[index].blocksLeft -= count;
  }
}

Count SoundingEvents::freeBus() const {
  unsigned taken = 0;
  for (Count index = 0; index < ringingCount_; ++index) taken |= 1U << ringing_[index].bus;
  return __builtin_ctz(~taken);
}

}  // namespace crossconv
