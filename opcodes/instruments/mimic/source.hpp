#pragma once

#include "instruments/mimic/replay.hpp"
#include "instruments/mimic/source_keeper.hpp"

namespace crossconv {

/// The Source group: a file that is loaded, analysed, replayed and drawn.
class Source {
 public:
  explicit Source(Desk& desk) : desk_(desk) {}

  /// Begins a step. Whether new partials have arrived.
  bool follow();

  /// Null until there are some. Valid for this step.
  [[nodiscard]] const Partials* partials() const { return keeper_.partials(); }
  [[nodiscard]] HeldMoment moment() const { return keeper_.moment(); }

  /// The Replay button's sound.
  ChannelPair replay();

 private:
  void drawBar(const SourceSound& sound);

  Desk& desk_;
  SourceKeeper keeper_{desk_};
  Button button_{desk_, "replay"};
  Replay replay_{desk_.clock};

  std::vector<Bars>& layers_ = desk_.panel["source_display"].layers;
  Knob shownFrom_{desk_, "select_from"}, shownTo_{desk_, "select_to"};
  Caption caption_{desk_, "source_caption"};
  double drawnSeconds_ = 0;
  Count bar_ = 0, staleBars_ = 0;
};

}  // namespace crossconv
