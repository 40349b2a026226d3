#pragma once

#include "dsp/level/peak_limiter.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// What a host plays. It has Panic, the output gain, the limiter and the meters around the signal
/// flow of one of the six.
///
/// Real-time contract: the constructor allocates and may throw, and the destructor waits for a
/// thread. `step` does neither, and waits only through its Host, which must outlive it.
class Instrument {
 public:
  virtual ~Instrument() = default;

  ChannelPair step(const InputChannels& in, const Situation& situation);

  Panel& panel() { return desk.panel; }
  [[nodiscard]] const Outlook& outlook() const { return desk.outlook; }

 protected:
  Instrument(const Window& window, Host& host);

  virtual ChannelPair process(const InputChannels& in) = 0;

  Desk desk;

 private:
  void limit(ChannelPair& sound);

  Button panicButton_{desk, "panic", "panic_cc"};
  Panic panic_{desk.clock};
  Ramper panicFade_{desk.clock};
  Knob outputDb_{desk, "output_db"};
  SmoothGain outputGain_{desk.clock};
  std::vector<Knob> dryLevels_;
  PeakLimiter& limiter_;
  Meter meters_[2]{{desk, "output_meter_left"}, {desk, "output_meter_right"}};
};

}  // namespace crossconv
