#pragma once

#include <array>
#include <cstdio>
#include <cstring>
#include <utility>

namespace crossconv {

/// Which file the reverb is asked to play. A refused one gives way to the last that was good.
class RoomChoice {
 public:
  /// One file at a time, so that each result is known to belong to `ordered()`.
  [[nodiscard]] bool takesOrders() const { return !isFitting_; }

  void order(const char* path) {
    if (path[0] == '\0') return;
    // The reverb reads the same path again only after a clear.
    rereads_ = std::strcmp(path, ordered()) == 0;
    std::snprintf(ordered_.data(), ordered_.size(), "%s", path);
    isMissing_ = wasRefused_ = false;
  }

  /// Once a period, after any order. Whether the reverb is to drop its rooms.
  bool clears(bool panicDrops) {
    const bool clears = std::exchange(rereads_, false) || panicDrops || ordered_[0] == '\0';
    hasRoom_ &= !clears;
    return clears;
  }

  /// Whether the fitting has just begun.
  bool hearFitting(bool isFitting) { return !std::exchange(isFitting_, isFitting) && isFitting; }

  void hearEntered() {
    playing_ = ordered_;
    hasRoom_ = true;
    isMissing_ = false;
  }

  void hearRefused() {
    // A panic or another mode has to read the last good file again.
    ordered_ = playing_;
    wasRefused_ = true;
    isMissing_ = !hasRoom_;
  }

  [[nodiscard]] const char* ordered() const { return ordered_.data(); }
  [[nodiscard]] const char* playing() const { return playing_.data(); }
  [[nodiscard]] bool hasRoom() const { return hasRoom_; }
  /// No room plays, and none is on its way.
  [[nodiscard]] bool isMissing() const { return isMissing_; }
  /// Of the newest order.
  [[nodiscard]] bool wasRefused() const { return wasRefused_; }

  /// A little more than a FileName takes, so that it can refuse.
  static constexpr std::size_t kPathBytes = 4100;

 private:
  std::array<char, kPathBytes> ordered_{}, playing_{};
  bool isFitting_ = false, rereads_ = false, hasRoom_ = false, wasRefused_ = false;
  bool isMissing_ = true;
};

}  // namespace crossconv
