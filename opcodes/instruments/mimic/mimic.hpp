#pragma once

#include <random>

#include "instruments/mimic/keys.hpp"
#include "instruments/mimic/noise_attack.hpp"
#include "instruments/mimic/resynthesis.hpp"
#include "instruments/mimic/source.hpp"
#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// After Murthy 2017: a region of a file becomes partials, which a bank of oscillators plays.
class Mimic : public Instrument {
 public:
  static Window describe();
  Mimic(const Window& window, Host& host);

 private:
  ChannelPair process(const InputChannels& in) override;
  ChannelPair burst(double strike);

  Source source_{desk};
  SoundKnobs soundKnobs_{desk};
  Resynthesis resynthesis_{desk};
  Keys keys_{desk};
  Knob strength_{desk, "noise_strength"}, decay_{desk, "noise_decay_seconds"};
  Knob cutoff_{desk, "noise_cutoff_hz"};
  std::minstd_rand0 random_;
  NoiseAttack attack_{desk.clock};
};

}  // namespace crossconv
