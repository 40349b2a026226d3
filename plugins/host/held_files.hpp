#pragma once

#include <juce_core/juce_core.h>

#include <deque>

#include "host/project.hpp"

namespace crossconv {

/// Makes the folders too. Throws, and keeps an old file whole, on failure.
void writeWhole(const juce::File& file, const std::string& bytes);

/// Instruments know their rooms and sources by paths, and projects by their bytes. This turns
/// either into the other.
class HeldFiles {
 public:
  HeldFiles() = default;
  ~HeldFiles() { folder_.deleteRecursively(); }
  HeldFiles(const HeldFiles&) = delete;
  HeldFiles& operator=(const HeldFiles&) = delete;

  /// The path to give an instrument: the original's if that is still the same, and otherwise that
  /// of a temporary copy. Throws a message for the user.
  std::string pathOf(const HeldFile& file);

  /// What lies at an instrument's path, or lay there when it could last be read.
  std::optional<HeldFile> fileAt(const std::string& path);

 private:
  struct Known {
    std::string path;
    HeldFile file;
    juce::Time edited;
  };

  void remember(const std::string& path, const HeldFile& file);

  const juce::File folder_ = juce::File::getSpecialLocation(juce::File::tempDirectory)
                                 .getChildFile("crossconv-" + juce::Uuid().toString());
  /// The latest comes first.
  std::deque<Known> known_;
  int copies_ = 0;
};

}  // namespace crossconv
