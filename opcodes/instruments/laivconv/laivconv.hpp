#pragma once

#include "dsp/convolvers/laivconv.hpp"
#include "instruments/laivconv/cutter.hpp"
#include "instruments/shared/convolver/beat.hpp"
#include "instruments/shared/convolver/listener.hpp"
#include "instruments/shared/convolver/output.hpp"
#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// After Bardoz and Myhre 2013: both inputs are cut at the same moments, and each pair of segments
/// is convolved while it grows.
class LaivConvolver : public Instrument {
 public:
  static Window describe();
  LaivConvolver(const Window& window, Host& host) : Instrument(window, host) {}

 private:
  ChannelPair process(const InputChannels& in) override;
  Signal convolve(const Signal& one, const Signal& two, bool starts);
  Laivconv* makeConvolver();

  Count longest_ = desk.clock.samplesIn(kLongestSeconds);
  Metronome metronome_{desk};
  Players players_{desk};
  Listener listeners_[2]{{desk, 1}, {desk, 2}};
  Cutter cutter_{desk};
  StandIns standIns_{desk};
  SegmentLevel forecast_{desk, longest_};
  Whitening whiten_[2]{{desk, players_[0]}, {desk, players_[1]}};
  Knob processes_{desk, "processes"};
  Laivconv* convolvers_[2]{makeConvolver(), makeConvolver()};
  Treble treble_{desk, players_};
  Level level_{desk, players_};
  Mix mix_{desk, players_, 2};
};

}  // namespace crossconv
