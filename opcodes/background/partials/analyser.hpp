#pragma once

#include <memory>
#include <optional>

#include "background/file_name.hpp"
#include "background/partials/analysis.hpp"
#include "background/task.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {

/// Analyses a region of a file, or the copy of a region of a table.
struct Analyser : Task {
  struct Table {
    double sampleRate;
    Count channels, frames;
  };

  explicit Analyser(SearchFolders searchFolders) : file(searchFolders) {}
  explicit Analyser(Table source);

  /// Sets regionStart from the times, and gives the number of values to copy from there.
  Count chooseTableRegion();

  double startSeconds = 0;
  double endSeconds = 0;
  AnalysisSettings settings;
  FileName file;
  Count regionStart = 0;
  std::vector<float> regionCopy;

  std::unique_ptr<Partials> partials;
  bool wasCut = false;
  /// The reader's warning, alone and with a word on `wasCut`.
  std::string warning, report;

 protected:
  void run() override;

 private:
  [[nodiscard]] Sound soundOfTable() const;
  Sound soundOfFile();

  std::optional<Table> table_;
  Count regionFrames_ = 0;
};

}  // namespace crossconv
