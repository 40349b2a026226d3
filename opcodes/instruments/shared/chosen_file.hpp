#pragma once

#include <cstdio>
#include <cstring>

#include "instruments/shared/desk.hpp"

namespace crossconv {

/// A file control that goes back to what plays when its file is refused, so that no preset or
/// project stores that one. But a project's own file stays named, as its disk may only be
/// unplugged. An empty path stands for what is built in.
class ChosenFile {
 public:
  ChosenFile(Desk& desk, const char* name) : desk_(desk), cell_(desk.panel[name]) {}

  /// Begins a step.
  void follow() {
    if (desk_.fileNamesArrive()) std::memcpy(projects_.data(), cell_.text(), projects_.size());
    isAway_ = isAway_ && std::strcmp(cell_.text(), refused_.data()) == 0;
  }

  /// What is to play.
  [[nodiscard]] const char* path() const { return isAway_ ? playing() : cell_.text(); }
  [[nodiscard]] bool isEmpty() const { return *path() == '\0'; }
  [[nodiscard]] const char* playing() const { return playing_.data(); }
  [[nodiscard]] bool isPlaying() const { return std::strcmp(path(), playing()) == 0; }
  /// The user's latest choice, even if it was refused.
  [[nodiscard]] const char* lastTried() const {
    return isPlaying() && refused_[0] != '\0' ? refused_.data() : path();
  }

  void choose(const char* path) {
    cell_.setText(path);
    desk_.panel.tell(cell_);
    refused_[0] = '\0';
    isAway_ = false;
  }

  /// For a button that reads the file again. One that was missing may have come since.
  void retry() {
    if ((isEmpty() || isAway_) && refused_[0] != '\0') choose(refused_.data());
  }

  /// Whether another file played before.
  bool hearPlays(const char* path) {
    if (std::strcmp(path, playing()) == 0) return false;
    std::snprintf(playing_.data(), playing_.size(), "%s", path);
    if (!isAway_) refused_[0] = projects_[0] = '\0';
    return true;
  }

  /// Whether that file was still to play. Then `path()` has gone back.
  bool hearRefused(const FileName& file) {
    if (!file.is(path())) return false;
    std::memcpy(refused_.data(), path(), refused_.size());
    isAway_ = file.is(projects_.data());
    if (isAway_) return true;
    cell_.setText(playing());
    desk_.panel.tell(cell_);
    return true;
  }

 private:
  Desk& desk_;
  Cell& cell_;
  std::array<char, Cell::kPathBytes> playing_{}, refused_{}, projects_{};
  bool isAway_ = false;  ///< the control names the project's file, which was refused
};

}  // namespace crossconv
