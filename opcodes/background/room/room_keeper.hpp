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
  /// `failed`, `error()`. While `clears` is set the rooms fade out; the file is then read again.
  Status follow(const char* path, const Order& wanted, bool clears);

  HybridReverb reverb;

 private:
  void orderWork(const char* path, const Order& wanted);

  bool waits_;
  bool isStale_ = true, isBuilding_ = false;
  Order ordered_;
};

}  // namespace crossconv
