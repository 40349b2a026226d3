#pragma once

#include <tuple>

#include "background/partials/analyser.hpp"
#include "background/sound_tasks.hpp"
#include "csound/hosted_task.hpp"
#include "csound/partial_sets.hpp"
#include "csound/parts/channels.hpp"
#include "dsp/parts/outline.hpp"
#include "dsp/parts/source_region.hpp"

namespace crossconv {

/// The set of partials that an init-time argument names.
class BoundSet {
 public:
  /// Throws.
  BoundSet(const Binder& binder, const MYFLT* number);

  /// Null while the set is empty. Valid for this period.
  [[nodiscard]] const Partials* current() const { return sets_->current(number_); }
  bool publish(std::unique_ptr<Partials>& partials) { return sets_->publish(number_, partials); }

 private:
  Count number_;
  PartialSets* sets_ = nullptr;
};

/// A stretch of a file at the orchestra's rate. Both channels have the same length.
struct SourceSound {
  std::string path;
  SourceSpan span;
  std::vector<float> left, right;
  Outline outline;
};

struct LoadSource : Task {
  LoadSource(SearchFolders searchFolders, double rate) : file(searchFolders), sampleRate(rate) {}

  void run() override;

  FileName file;
  double sampleRate;
  /// `file` again. The worker copies it, as that allocates.
  std::array<char, 4100> path{};
  double startSeconds = 0;
  SourceSound loaded;
  /// The audio thread's at all times. It is here so that the worker frees it in the end.
  SourceSound inUse;
};

/// Keeps the file of the window's Source group in memory. A refused file changes nothing.
class SourceFile {
 public:
  explicit SourceFile(const Binder& binder);

  /// Makes the background task. May throw.
  void begin(CSOUND* csound);
  void end() { loader_.release(); }

  /// Once a period. Whether a new sound has arrived.
  bool follow();

  [[nodiscard]] const SourceSound& sound() const { return loader_->inUse; }
  [[nodiscard]] bool isLoading() const { return isLoading_; }

 private:
  double sampleRate_;
  bool isOffline_;
  FileButton file_;
  Button analyse_;
  SettledKnob start_;
  MessageLine message_;
  Patience patience_;

  HostedTask<LoadSource> loader_{};
  double startSeconds_ = 0;
  bool isWanted_ = false, isLoading_ = false;
};

/// Keeps a set of partials in step with a region and with the window's Analysis group.
class SourceAnalysis {
 public:
  SourceAnalysis(const Binder& binder, const MYFLT* set);

  /// Makes the background task. May throw.
  void begin(CSOUND* csound) { analyser_.make(csound, isOffline_, searchFoldersOf(csound)); }
  void end() { analyser_.release(); }

  /// Once a period. Whether new partials have arrived.
  bool follow(const SourceSound& sound, const SourceRegion& region, bool isNewSound);

 private:
  struct Order {
    double startSeconds, endSeconds, thresholdDb, shortestSeconds;
    Count mostPartials;
    int method, size;
    bool hasResidual, isTuned;

    [[nodiscard]] auto tied() const {
      return std::tie(startSeconds, endSeconds, thresholdDb, shortestSeconds, mostPartials, method,
                      size, hasResidual, isTuned);
    }
  };

  void start(const char* path);

  bool isOffline_;
  BoundSet set_;
  SettledKnob threshold_, mostPartials_, shortest_;
  Knob method_, size_;
  Switch residual_, tune_;
  MessageLine message_;
  Patience patience_;

  HostedTask<Analyser> analyser_{};
  Order order_{};
  bool isWanted_ = false, isAnalysing_ = false;
};

}  // namespace crossconv
