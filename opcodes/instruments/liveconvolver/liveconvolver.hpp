#pragma once

#include "instruments/liveconvolver/lfo_bank.hpp"
#include "instruments/liveconvolver/takes.hpp"
#include "instruments/shared/convolver/beat.hpp"
#include "instruments/shared/convolver/early_phrase.hpp"
#include "instruments/shared/convolver/listener.hpp"
#include "instruments/shared/convolver/output.hpp"
#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// After Brandtsegg, Saue and Lazzarini 2018, 6.1: one player records a response, and the other
/// plays through it from its first sample on.
class LiveConvolver : public Instrument {
 public:
  static Window describe();
  LiveConvolver(const Window& window, Host& host) : Instrument(window, host) {}

 private:
  ChannelPair process(const InputChannels& in) override;
  Signal brighten(int index, const Signal& in);

  Metronome metronome_{desk};
  LfoBank lfos_{desk};
  Players players_{desk};
  Listener listener_{desk, 2};
  Knob lifts_[2]{{desk, "brighten_1_db"}, {desk, "brighten_2_db"}};
  TrebleShelf shelves_[2]{TrebleShelf(desk.clock), TrebleShelf(desk.clock)};
  Whitening whiten_[2]{{desk, players_[0]}, {desk, players_[1]}};
  ResponseConvolver convolver_{desk, players_, ResponseWriter::tableSamples(desk.clock)};
  Takes takes_{desk, players_, convolver_.tables()};
  /// Input 1 has no detector here, and so borrows the Floor of input 2.
  Knob floor_{desk, "low_threshold_2_db"};
  EarlyPhrase& earlyPhrase_ = desk.make<EarlyPhrase>();
  Knob wetLift_{desk, "brighten_db"};
  Treble treble_{desk, players_};
  Level level_{desk, players_};
  Mix mix_{desk, players_, 1};
};

}  // namespace crossconv
