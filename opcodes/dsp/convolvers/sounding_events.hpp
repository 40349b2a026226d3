#pragma once

#include <array>

#include "dsp/engine/engine.hpp"

namespace crossconv {

/// The most blocks in the segments of the two inputs.
struct SegmentLengths {
  SegmentLengths(Count both) : blocks{both, both} {}
  SegmentLengths(Count first, Count second) : blocks{first, second} {}

  std::array<Count, 2> blocks;
};

/// laivconv's book of the events that sound, in blocks: whom to stop, and how many pairs of blocks
/// meet in each block of output.
class SoundingEvents {
 public:
  /// `fadeBlocks` is the length of the fades in `fadeBeyond`; 0 if that is never called.
  SoundingEvents(Count longestBlocks, Count mostEvents, Count fadeBlocks);

  /// One for each event if any may have to be stopped; otherwise they share one.
  [[nodiscard]] Count busCount() const { return mayStop_ ? mostEvents_ : 1; }
  /// Closes the growing event's segments that are full. Gives the blocks until the next one is, or
  /// 0 if both are closed.
  Count closeFullSegments(const SegmentLengths& lengths);
  [[nodiscard]] bool takesInput(int input) const { return ends_[input] == kOpenEnded; }

  /// Makes the next block the first of a new event, and stops the oldest if there are too many.
  void cut(Engine& engine);
  /// Fades the oldest events out while more than `wanted` sound. Blocks must be single samples, of
  /// which `count` are written and not yet read. `gains` is room for as many.
  void fadeBeyond(Count wanted, Engine& engine, float* gains, Count count);
  /// Ends the events whose fades are over. To be called after `advance`.
  void stopFaded(Engine& engine);
  /// Moves on by `count` blocks, and gives the number of pairs in each.
  void advance(float* pairs, Count count);

 private:
  struct Ringing {
    Count blocksLeft;
    Count bus;
    bool fading;  // then it ends with its fade
  };

  [[nodiscard]] Count freeBus() const;

  Count mostEvents_;
  Count fadeBlocks_;
  bool mayStop_;
  std::array<Ringing, Engine::kMostBuses> ringing_{};  // the oldest first
  Count ringingCount_ = 0;
  Count length_ = 0;  // of the growing event
  std::array<Count, 2> ends_{kOpenEnded, kOpenEnded};
  Count bus_ = 0;
};

}  // namespace crossconv
