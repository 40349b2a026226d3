#pragma once

#include <tuple>

#include "background/partials/analyser.hpp"
#include "background/partials/partial_store.hpp"
#include "instruments/mimic/source_file.hpp"

namespace crossconv {

/// Keeps partials in step with a region and with the Analysis group.
class SourceAnalysis {
 public:
  explicit SourceAnalysis(Desk& desk) : desk_(desk) {}

  /// Once a step. Whether new partials have arrived.
  bool follow(const SourceSound& sound, const SourceRegion& region, bool isNewSound);

  [[nodiscard]] const Partials* partials() const { return store_->current(kSet); }

 private:
  static constexpr Count kSet = 1;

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
  void report(bool isCut);

  Desk& desk_;
  SettledKnob threshold_{desk_, "threshold_db"}, mostPartials_{desk_, "max_partials"};
  SettledKnob shortest_{desk_, "shortest_seconds"};
  Knob method_{desk_, "method"}, size_{desk_, "fft_size"};
  Knob residual_{desk_, "residual"}, tune_{desk_, "tune"};
  MessageLine message_{desk_};
  Job<PartialStore> store_{desk_};
  Job<Analyser> analyser_{desk_, desk_.host.settings.searchFolders};
  Order order_{};
  bool isWanted_ = false, isAnalysing_ = false;
};

}  // namespace crossconv
