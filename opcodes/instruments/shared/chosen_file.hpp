#pragma once

#include <cstdio>
#include <cstring>

#include "instruments/shared/desk.hpp"

namespace crossconv {

/// A file control that goes back to what plays when its file is refused, so that no preset or
/// project stores that one. An empty path stands for what is built in.
class ChosenFile {
 public:
  ChosenFile(Desk& desk, const char* name) : panel_(desk.panel), cell_(panel_[name]) {}

  [[nodiscard]] const char* path() const { return cell_.text(); }
  [[nodiscard]] bool isEmpty() const { return *path() == '\0'; }
  [[nodiscard]] const char* playing() const { return playing_.data(); }
  [[nodiscard]] bool isPlaying() const { return std::strcmp(path(), playing()) == 0; }
  /// The user's latest choice, even if it was refused.
  [[nodiscard]] const char* lastTried() const {
    return isPlaying() && refused_[0] != '\0' ? refused_.data() : path();
  }

  void choose(const char* path) {
    cell_.setText(path);
    panel_.tell(cell_);
    refused_[0] = '\0';
  }

  /// For a button that reads the file again. One that was missing may have come since.
  void retry() {
    if (isEmpty() && refused_[0] != '\0') choose(refused_.data());
  }

  /// Whether another file played before.
  bool hearPlays(const char* path) {
    if (std::strcmp(path, playing()) == 0) return false;
    std::snprintf(playing_.data(), playing_.size(), "%s", path);
    refused_[0] = '\0';
    return true;
  }

  /// Whether the control still named that file, and so has gone back.
  bool hearRefused(const FileName& file) {
    if (!file.is(path())) return false;
    std::memcpy(refused_.data(), path(), refused_.size());
    cell_.setText(playing());
    panel_.tell(cell_);
    return true;
  }

 private:
  Panel& panel_;
  Cell& cell_;
  std::array<char, Cell::kPathBytes> playing_{}, refused_{};
};

}  // namespace crossconv
