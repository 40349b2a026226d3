#pragma once

#include "background/room/room_builder.hpp"
#include "dsp/reverb/hybrid_reverb.hpp"

namespace crossconv {

/// Keeps a reverb in the room of a file. The reverb lives in this task, so that the worker frees
/// its rooms in the end, but belongs to the audio thread at all times.
class RoomKeeper : public RoomBuilder {
 public:
  /// With `waits`, a room is built in the caller's thread.
  RoomKeeper(SearchFolders searchFolders, double rate, double fullScale, bool waits)
      : RoomBuilder(searchFolders, rate), reverb(rate, fullScale), waits_(waits) {}

  /// Before the reverb plays a block. When it is `done` see `description`, and when it has
  /// `failed`, `error()`. While `clears` is set the rooms fade out; the room is then built again.
  Status follow(const char* path, const Order& wanted, bool clears);

  /// After a failure: `path`, the last good one, counts as ordered. Its room plays on undisturbed.
  void resume(const char* path);
  /// What the reverb plays into, if anything.
  [[nodiscard]] const std::optional<Order>& entered() const { return entered_; }

  HybridReverb reverb;

 private:
  void orderWork(const char* path, const Order& wanted);

  bool waits_;
  bool isStale_ = true, isBuilding_ = false;
  Order ordered_;
  std::optional<Order> entered_;
};

}  // namespace crossconv
