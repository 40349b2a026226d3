#pragma once

#include <array>

#include "dsp/engine/event.hpp"

namespace crossconv {

/// A sum of convolution events.
///
/// Real-time contract: the constructor takes all memory from the arena, and nothing after it
/// allocates, locks or throws. Large blocks are worked on in small steps as samples are written.
/// There are no threads, so the same calls give the same output. Reading may run ahead of writing
/// by the shape's delay less its slack.
class Engine {
 public:
  static constexpr Count kMostBuses = 24;

  Engine(const Shape& shape, Arena& arena);

  /// Ends the growing event's `a` here, and its `b` at `bLength` or here, whichever is later.
  void closeEvent(Count bLength = 0);
  /// Starts an event with the next sample. The one before must be closed.
  void startEvent(Count bus = 0);
  /// Silences the events on a bus from the next sample read.
  void stop(Count bus);
  /// Multiplies the next `count` samples to be read from a bus by `gains`.
  void scaleNext(Count bus, const float* gains, Count count) {
    buses_[bus].scaleNext(gains, count);
  }
  /// Drops every `a` so far and all that stems from it. The growing event keeps its `b`.
  void forgetInput();

  /// Writes up to kChunkSamples of the growing event's segments. Null stands for zeros.
  void write(const float* a, const float* b, Count count) {
    writeWith(a, count, [b](const Event& /*event*/, Count /*wanted*/) { return b; });
  }

  /// The same, where `bOf(event, wanted)` gives the next samples of each `b` that has not ended.
  template <class Source>
  void writeWith(const float* a, Count count, Source bOf) {
    for (Event** link = &newest_; *link != nullptr;) {
      Event& event = **link;
      const Count wanted = event.bWanted(count);
      const float* b = wanted > 0 ? soundOrNull(bOf(event, wanted), wanted) : nullptr;
      event.advance(workshop_, isGrowing(event) ? soundOrNull(a, count) : nullptr, b, count);
      link = event.isDone() ? remove(link) : &event.older;
    }
    workshop_.bands[0].emitSharedSum();
    writeTime_ += count;
  }

  void read(float* out, Count count);

  /// Writes of at most this size let overlapping events share work.
  [[nodiscard]] Count bestWriteSamples() const;
  [[nodiscard]] bool isGrowing(const Event& event) const { return &event == growing_; }
  [[nodiscard]] Count writeTime() const { return writeTime_; }

 private:
  static const float* soundOrNull(const float* samples, Count count) {
    return samples == nullptr || kernels().isSilent(samples, count) ? nullptr : samples;
  }
  Event** remove(Event** link);
  template <class Predicate>
  void removeEvents(Predicate shouldGo);

  Shape shape_;
  Workshop workshop_;
  std::array<OverlapBuffer, kMostBuses> buses_;
  Pool<Event> events_;
  float* aHeads_ = nullptr;
  Count aHeadsPeriod_ = 1;
  Event* newest_ = nullptr;
  Event* growing_ = nullptr;
  Count writeTime_ = 0;
};

}  // namespace crossconv
