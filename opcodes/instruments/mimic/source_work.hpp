#pragma once

#include <optional>
#include <tuple>

#include "background/file_name.hpp"
#include "background/partials/analysis.hpp"
#include "background/partials/held_moment.hpp"
#include "background/task.hpp"
#include "instruments/mimic/source_region.hpp"
#include "instruments/shared/outline.hpp"

namespace crossconv {

/// A stretch of a file at the host's rate. Both channels have the same length.
struct SourceSound {
  /// Empty for the built-in source.
  std::string path;
  SourceSpan span;
  std::vector<float> left, right;
  Outline outline;
};

/// Reads a source and analyses a region of it, as one piece of work: a failure in either changes
/// nothing.
class SourceWork : public Task {
 public:
  /// The four controls that choose a region. As they stand here, they choose all.
  struct Choice {
    double startSeconds = 0, endSeconds = 0, selectFrom = 0, selectTo = 1;

    [[nodiscard]] auto tied() const {
      return std::tie(startSeconds, endSeconds, selectFrom, selectTo);
    }
  };
  struct Order {
    Choice choice;
    AnalysisSettings settings;
    /// Another number has the same file read again.
    Count reading = 0;

    bool operator==(const Order& other) const {
      return choice.tied() == other.choice.tied() && settings.tied() == other.settings.tied() &&
             reading == other.reading;
    }
  };

  SourceWork(SearchFolders searchFolders, double rate) : file(searchFolders), sampleRate_(rate) {}

  FileName file;
  Order order;
  /// Whether the whole file may stand in for a region that has nothing to play. `order` then says
  /// so.
  bool mayWiden = false;

  /// If it is new, the owner swaps it for the one that it has, which the worker frees.
  SourceSound sound;
  bool isNewSound = false;
  std::unique_ptr<Partials> partials;
  HeldMoment moment;
  bool isCut = false;
  std::string warning;

 protected:
  void run() override;

 private:
  /// At the file's own rate.
  struct Recording {
    std::string path;
    double startSeconds;
    Count reading;
    Sound sound;
    SourceSpan span;
  };

  void work();
  Recording read();
  static Sound regionOf(const Recording& recording, const SourceRegion& region);

  double sampleRate_;
  std::optional<Recording> good_;
};

}  // namespace crossconv
