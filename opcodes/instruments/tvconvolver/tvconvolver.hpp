#pragma once

#include "dsp/convolvers/tvconv.hpp"
#include "instruments/shared/convolver/beat.hpp"
#include "instruments/shared/convolver/listener.hpp"
#include "instruments/shared/convolver/output.hpp"
#include "instruments/shared/convolver/segments.hpp"
#include "instruments/shared/instrument.hpp"
#include "instruments/tvconvolver/freeze.hpp"

namespace crossconv {

/// After Brandtsegg, Saue and Lazzarini 2018, 6.2: two equal inputs, convolved one filter length at
/// a time.
class TvConvolver : public Instrument {
 public:
  static Window describe();
  TvConvolver(const Window& window, Host& host) : Instrument(window, host) {}

 private:
  ChannelPair process(const InputChannels& in) override;
  Segment nextSegment(std::array<bool, 2> attacks, bool beat);
  bool undo();
  Signal convolve(const Signal& one, const Signal& two, bool starts);

  Count longest_ = desk.clock.samplesIn(kLongestSeconds);
  Metronome metronome_{desk};
  Players players_{desk};
  Listener listeners_[2]{{desk, 1}, {desk, 2}};

  Knob length_{desk, "length_seconds"}, onBeat_{desk, "beat_restarts"};
  Button restart_{desk, "restart", "pedal_3_cc"}, undo_{desk, "undo"};
  Edge calm_;
  SegmentClock segments_{desk.clock};
  Display position_{desk, "position_meter"};
  RedrawClock redraw_{desk.clock};

  StandIns standIns_{desk};
  Freeze freezes_[2]{{desk, 1}, {desk, 2}};
  SegmentLevel forecast_{desk, longest_};
  Whitening whiten_[2]{{desk, players_[0]}, {desk, players_[1]}};
  Tvconv* convolvers_[2]{&desk.make<Tvconv>({0, longest_}), &desk.make<Tvconv>({0, longest_})};
  Treble treble_{desk, players_};
  Level level_{desk, players_};
  Mix mix_{desk, players_, 2};
};

}  // namespace crossconv
