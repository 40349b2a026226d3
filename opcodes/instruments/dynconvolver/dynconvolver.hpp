#pragma once

#include "instruments/dynconvolver/cross_blend.hpp"
#include "instruments/dynconvolver/shaping.hpp"
#include "instruments/dynconvolver/steps.hpp"
#include "instruments/shared/convolver/early_phrase.hpp"
#include "instruments/shared/convolver/listener.hpp"
#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// After Brandtsegg and Saue 2013, figure 4: input 2 is recorded into two buffers in turn, and
/// input 1 is played through the newer one.
class DynConvolver : public Instrument {
 public:
  static Window describe();
  DynConvolver(const Window& window, Host& host) : Instrument(window, host) {}

 private:
  ChannelPair process(const InputChannels& in) override;

  Metronome metronome_{desk};
  Players players_{desk};
  Listener listeners_[2]{{desk, 1}, {desk, 2}};
  Shaping shaping_[2]{{desk, 1}, {desk, 2}};
  Whitening whiten_[2]{{desk, players_[0]}, {desk, players_[1]}};
  Steps steps_{desk, players_};
  Knob floor_{desk, "low_threshold_1_db"};
  EarlyPhrase& earlyPhrase_ = desk.make<EarlyPhrase>();
  Treble treble_{desk, players_};
  Level level_{desk, players_};
  CrossBlend crossBlend_{desk, players_};
  Mix mix_{desk, players_, 1};
};

}  // namespace crossconv
