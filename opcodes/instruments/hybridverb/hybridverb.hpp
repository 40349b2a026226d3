#pragma once

#include "instruments/hybridverb/ducker.hpp"
#include "instruments/hybridverb/room_group.hpp"
#include "instruments/hybridverb/wet_filter.hpp"
#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// After Browne 2001: the start of a measured response, convolved, and a recursive tail.
class HybridVerb : public Instrument {
 public:
  static Window describe();
  HybridVerb(const Window& window, Host& host) : Instrument(window, host) {}

 private:
  ChannelPair process(const InputChannels& in) override;
  ChannelPair hear(const InputChannels& in);
  HybridReverb::Controls readControls();
  void showRing(double seconds);
  void mix(ChannelPair& wet, Ramp ducking, const ChannelPair& dry);

  Knob inputDb_{desk, "input_db"}, inputWidth_{desk, "input_width"};
  SmoothGain inputGain_{desk.clock};
  Meter meters_[2]{{desk, "input_meter_left"}, {desk, "input_meter_right"}};

  RoomGroup room_{desk};
  Knob decay_{desk, "decay"}, damping_{desk, "damping"}, preDelay_{desk, "predelay_seconds"};
  Knob early_{desk, "early"}, late_{desk, "late"}, width_{desk, "width"};
  Knob feedback_{desk, "comb_feedback"}, cutoff_{desk, "comb_cutoff_hz"};
  Knob shelfDb_{desk, "shelf_db"}, shelfHz_{desk, "shelf_hz"};
  Knob shelvesAll_{desk, "shelf_all_tails"};
  Latch freeze_{desk, "freeze", "pedal_1_cc"};
  Caption ringCaption_{desk, "ring_caption"};
  double shownTenths_ = 0;

  WetFilter highpass_{desk, "highpass_hz", WetFilter::Passes::high};
  WetFilter lowpass_{desk, "lowpass_hz", WetFilter::Passes::low};
  Ducker ducker_{desk.clock};
  Knob duck_{desk, "duck"}, wet_{desk, "wet"}, dry_{desk, "dry"};
  SmoothGain wetGain_{desk.clock}, dryGain_{desk.clock};
};

}  // namespace crossconv
