#pragma once

#include "instruments/dynconvolver/step_planner.hpp"
#include "instruments/dynconvolver/take_history.hpp"
#include "instruments/shared/convolver/beat.hpp"
#include "instruments/shared/convolver/kept.hpp"
#include "instruments/shared/convolver/response_convolver.hpp"

namespace crossconv {

/// The Response group: records takes into two buffers in turn, and plays through both.
class Steps {
 public:
  Steps(Desk& desk, const Players& players)
      : desk_(desk),
        stereo_(players.stereo()),
        verdict_(players[1].verdict),
        buffers_{{desk, players, 1}, {desk, players, 2}} {}

  /// These two once a step, in this order.
  void record(const Signal& recorded, bool attack, bool isSure, const Beat& beat);
  std::pair<Signal, Forecast> play(const Signal& played);

  [[nodiscard]] bool usesAttacks() const { return onTransient_.isOn(); }
  [[nodiscard]] bool isRecording() const { return planner_.recording() != StepPlanner::kNone; }
  [[nodiscard]] bool hasResponse() const {
    return planner_.buffer(0).share + planner_.buffer(1).share > 0;
  }
  [[nodiscard]] double ringSeconds() const { return seconds_ * (waits_.isOn() ? 2 : 1); }

 private:
  struct Buffer {
    Buffer(Desk& desk, const Players& players, int number)
        : convolver(desk, players, desk.clock.samplesIn(kLongestSeconds)),
          lamp(desk, "buffer_light_#", number),
          meter(desk, "buffer_meter_#", number),
          gain(desk.clock) {}

    ResponseConvolver convolver;
    Lamp lamp;
    Display meter;
    Ramper gain;
  };

  [[nodiscard]] double stepSeconds(double beatSeconds) const;
  void restore(const StepPlanner::Channel& left, const StepPlanner::Channel& right);
  /// The take that Undo or a verdict brings back, or null.
  const TakeHistory::Copy* recall();
  void remember(int index, bool begins);
  void followHistory();
  void keep(bool holds);
  void show();

  Desk& desk_;
  const Stereo& stereo_;
  const Verdict& verdict_;
  Buffer buffers_[2];
  Knob length_{desk_, "length_seconds"}, crossfade_{desk_, "crossfade_seconds"};
  Knob fadeIn_{desk_, "fade_in_seconds"}, fadeOut_{desk_, "fade_out_seconds"};
  Knob floor_{desk_, "low_threshold_2_db"}, beats_{desk_, "beats"};
  Knob wholeBeats_{desk_, "whole_beats"}, onTransient_{desk_, "start_on_transient"};
  Knob waits_{desk_, "wait_for_take"};
  Button update_{desk_, "update", "pedal_1_cc"}, undo_{desk_, "undo"};
  Latch hold_{desk_, "hold", "pedal_2_cc"};
  KeptSound keptTake_{desk_, "kept_take"};
  KeptText keptHold_{desk_, "kept_hold"};
  RedrawClock redraw_{desk_.clock};
  StepPlanner& planner_ = desk_.make<StepPlanner>();
  TakeHistory& history_ = desk_.make<TakeHistory>();
  Count responsesSeen_ = 0;
  double seconds_ = 0;
};

}  // namespace crossconv
