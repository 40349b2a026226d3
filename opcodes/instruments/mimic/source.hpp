#pragma once

#include "instruments/mimic/replay.hpp"
#include "instruments/mimic/source_analysis.hpp"

namespace crossconv {

/// The Source group: a file that is loaded, analysed, replayed and drawn.
class Source {
 public:
  explicit Source(Desk& desk) : desk_(desk) {}

  /// Begins a step. Whether new partials have arrived.
  bool follow();

  /// Null until there are some. Valid for this step.
  [[nodiscard]] const Partials* partials() const { return analysis_.partials(); }

  /// The Replay button's sound.
  ChannelPair replay();

 private:
  void drawBar(const SourceSound& sound);

  Desk& desk_;
  SourceFile file_{desk_};
  SettledKnob end_{desk_, "end_seconds"}, from_{desk_, "select_from"}, to_{desk_, "select_to"};
  SourceRegion region_{{}, 0, 0, 0};
  SourceAnalysis analysis_{desk_};
  Button button_{desk_, "replay"};
  Replay replay_{desk_.clock};

  std::vector<Bars>& layers_ = desk_.panel["source_display"].layers;
  Knob shownFrom_{desk_, "select_from"}, shownTo_{desk_, "select_to"};
  Caption caption_{desk_, "source_caption"};
  double drawnSeconds_ = 0;
  Count bar_ = 0, staleBars_ = 0;
};

}  // namespace crossconv
