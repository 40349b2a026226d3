#pragma once

#include "background/file_name.hpp"
#include "background/task.hpp"
#include "dsp/core/numbers.hpp"

namespace crossconv {

/// Finds the file that lies some steps after another in its folder, or before it. The order is that
/// of a file manager, and goes round.
struct FindNeighbour : Task {
  /// The patterns are lower-case, such as "*.wav".
  FindNeighbour(SearchFolders searchFolders, std::vector<std::string> patterns)
      : file(searchFolders), patterns_(std::move(patterns)) {}

  FileName file;
  Count steps = 0;
  std::string found;

 protected:
  void run() override;

 private:
  std::vector<std::string> patterns_;
};

}  // namespace crossconv
