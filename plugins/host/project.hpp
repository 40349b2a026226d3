#pragma once

#include <map>
#include <memory>
#include <string>

#include "background/sound_shelf.hpp"

namespace crossconv {

/// A room or a source, byte for byte.
struct HeldFile {
  /// Larger ones would make every save of the project slow.
  static constexpr std::int64_t kMostBytes = 100'000'000;

  /// Where the user found it.
  std::string path;
  /// Null if it is too large.
  std::shared_ptr<const std::string> bytes;
  /// It came out of a saved project.
  bool isBrought = false;
};

/// All that a host saves of one plugin. The keys are the names of widgets.
struct Project {
  struct Kept {
    std::string text;
    /// Null unless the text names a sound.
    std::shared_ptr<const SoundPocket::Content> content;
  };

  /// As docs/plugins.md describes it.
  [[nodiscard]] std::string encoded() const;
  /// Throws a message for the user unless it is a whole state of this instrument.
  static Project decoded(std::string_view state, const std::string& instrument);

  std::string instrument;
  std::map<std::string, double> controls;
  std::map<std::string, Kept> kept;
  std::map<std::string, HeldFile> files;
  /// The one last recalled or saved.
  std::string preset = "Default";
  /// Of the window. 0 until the user has chosen one.
  double scale = 0;
  /// Hosts ask for these before the instrument has played and can tell.
  int addedLatencySamples = 0;
  double tailSeconds = 15;
};

}  // namespace crossconv
