#pragma once

#include "background/partials/partial_store.hpp"
#include "instruments/mimic/source_work.hpp"
#include "instruments/shared/chosen_file.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// Keeps a sound and its partials in step with the file, the region and the Analysis group.
class SourceKeeper {
 public:
  explicit SourceKeeper(Desk& desk) : desk_(desk) {}

  /// Once a step. Whether new partials have arrived.
  bool follow();

  [[nodiscard]] const SourceSound& sound() const { return sound_; }
  [[nodiscard]] const SourceRegion& region() const { return region_; }
  /// Null until there are some. Valid for this step.
  [[nodiscard]] const Partials* partials() const { return store_->current(kSet); }
  [[nodiscard]] HeldMoment moment() const { return moment_; }
  /// Whether `sound` is about to be replaced.
  [[nodiscard]] bool isLoading() const { return isLoading_; }

 private:
  static constexpr Count kSet = 1;

  /// A SettledKnob that the instrument can move too.
  class RegionKnob {
   public:
    RegionKnob(Desk& desk, const char* name) : cell_(desk.panel[name]), settled_(desk.clock) {}

    double next(const Desk& desk) {
      if (desk.now.projectArrives) settled_.forget();
      return settled_.next(cell_.value);
    }
    void reset(Desk& desk) {
      cell_.set(cell_.widget.range.initial);
      desk.panel.tell(cell_);
      settled_.forget();
    }

   private:
    Cell& cell_;
    Settled settled_;
  };

  SourceWork::Order readOrder();
  void start(SourceWork::Order order);
  void hearFailure();
  bool take();
  void report();

  Desk& desk_;
  ChosenFile file_{desk_, "source_file"};
  Button analyse_{desk_, "analyse"}, eject_{desk_, "eject"};
  RegionKnob start_{desk_, "start_seconds"}, end_{desk_, "end_seconds"};
  RegionKnob from_{desk_, "select_from"}, to_{desk_, "select_to"};
  SettledKnob threshold_{desk_, "threshold_db"}, mostPartials_{desk_, "max_partials"};
  SettledKnob shortest_{desk_, "shortest_seconds"};
  Knob method_{desk_, "method"}, size_{desk_, "fft_size"};
  Knob residual_{desk_, "residual"}, tune_{desk_, "tune"};
  MessageLine message_{desk_};
  Job<PartialStore> store_{desk_};
  Job<SourceWork> work_{desk_, desk_.host.settings.searchFolders, desk_.clock.sampleRate};

  /// What was last asked for, and what plays.
  std::optional<SourceWork::Order> ordered_, made_;
  Count reading_ = 0;
  bool isWorking_ = false, isLoading_ = false;
  /// The built-in source is analysed after a refusal, which stays in view.
  bool isFallingBack_ = false;
  SourceSound sound_;
  SourceRegion region_{{}, 0, 0, 0};
  HeldMoment moment_;
};

}  // namespace crossconv
