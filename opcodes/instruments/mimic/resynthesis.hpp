#pragma once

#include "instruments/mimic/play_once.hpp"
#include "instruments/mimic/timbre.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// The Resynthesis group: the Play button, and the partials' level through time.
class Resynthesis {
 public:
  explicit Resynthesis(Desk& desk) : desk_(desk) {}

  /// `isNew` when the partials have just arrived.
  Struck play(const Timbre& timbre, bool isNew);

 private:
  void drawBar(const Timbre& timbre, double markedSeconds);
  void describe(const Timbre& timbre);

  Desk& desk_;
  Button button_{desk_, "play"};
  PlayOnce& player_ = desk_.make<PlayOnce>();
  bool hasPlayed_ = false;
  std::vector<Bars>& layers_ = desk_.panel["resynthesis_display"].layers;
  Count bar_ = 0;
  Caption caption_{desk_, "snapshot_caption"};
  RedrawClock redraw_{desk_.clock};
  std::array<double, 3> described_{};
};

}  // namespace crossconv
