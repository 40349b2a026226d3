#pragma once

#include "instruments/mimic/source_region.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/indicators.hpp"
#include "instruments/shared/outline.hpp"

namespace crossconv {

/// A stretch of a file at the host's rate. Both channels have the same length.
struct SourceSound {
  std::string path;
  SourceSpan span;
  std::vector<float> left, right;
  Outline outline;
};

/// Keeps the chosen file in memory. A refused file changes nothing.
class SourceFile {
 public:
  explicit SourceFile(Desk& desk) : desk_(desk) { message_.show("Open a sound file to imitate."); }

  /// Once a step. Whether a new sound has arrived.
  bool follow();

  [[nodiscard]] const SourceSound& sound() const { return sound_; }
  [[nodiscard]] bool isLoading() const { return isLoading_; }

 private:
  struct Load : Task {
    Load(SearchFolders searchFolders, double rate) : file(searchFolders), sampleRate(rate) {}
    void run() override;

    FileName file;
    double sampleRate;
    double startSeconds = 0;
    SourceSound loaded;
  };

  Desk& desk_;
  FileButton file_{desk_, "source_file"};
  Button analyse_{desk_, "analyse"};
  SettledKnob start_{desk_, "start_seconds"};
  MessageLine message_{desk_};
  Job<Load> loader_{desk_, desk_.host.settings.searchFolders, desk_.clock.sampleRate};
  SourceSound sound_;
  double startSeconds_ = 0;
  bool isWanted_ = false, isLoading_ = false;
};

}  // namespace crossconv
