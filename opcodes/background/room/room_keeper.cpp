#include "background/room/room_keeper.hpp"

namespace crossconv {

Status RoomKeeper::follow(const char* path, const Order& wanted, bool clears) {
  if (clears) {
    reverb.leaveAll();
    isStale_ = true;
    entered_.reset();
  } else if (!isBusy() && !(isBuilding_ && failed())) {
    orderWork(path, wanted);
  }
  const bool isBuilt = isBuilding_ && !isBusy();
  if (isBuilt && (failed() || (!clears && reverb.enter(built)))) {
    isBuilding_ = false;
    if (!failed()) entered_ = ordered_;
    return failed() ? Status::failed : Status::done;
  }
  return isBuilding_ && !clears ? Status::busy : Status::idle;
}

void RoomKeeper::resume(const char* path) {
  file.set(path);
  isStale_ = !entered_;
  if (entered_) ordered_ = *entered_;
}

void RoomKeeper::orderWork(const char* path, const Order& wanted) {
  isStale_ |= !(wanted == ordered_) || !file.is(path);
  order.reset();
  if (isStale_ && !isBuilding_) {
    file.set(path);
    order = ordered_ = wanted;
    isStale_ = false;
    isBuilding_ = true;
  }
  spent = reverb.takeSpentRoom();
  if (order || spent) waits_ ? runNow() : request();
}

}  // namespace crossconv
