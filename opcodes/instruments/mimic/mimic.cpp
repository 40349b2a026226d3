#include "instruments/mimic/mimic.hpp"

namespace crossconv {
namespace {

/// A fixed seed, so that a project sounds the same in every render and every release.
constexpr std::uint_fast32_t kNoiseSeed = 1'214'979'448;

}  // namespace

Mimic::Mimic(const Window& window, Host& host) : Instrument(window, host), random_(kNoiseSeed) {}

ChannelPair Mimic::process(const InputChannels& /*in*/) {
  const bool isNew = source_.follow();
  const Timbre timbre = soundKnobs_.next(source_.partials(), source_.moment());

  const Struck once = resynthesis_.play(timbre, isNew);
  const Struck notes = keys_.play(timbre);
  ChannelPair out = source_.replay();
  out += once.sound;
  out += notes.sound;
  out += burst(std::max(once.strike, notes.strike));

  desk.outlook.isHolding = keys_.isSounding();
  if (keys_.isSounding()) desk.outlook.ringsFor(std::max(keys_.ringSeconds(), 2 * decay_()));
  return out;
}

ChannelPair Mimic::burst(double strike) {
  Block noise;
  for (double& sample : noise) sample = std::ldexp(static_cast<double>(random_()), -30) - 1;
  attack_.process(noise.data(), noise.data(),
                  {std::min(strike, 1.0), strength_(), decay_(), cutoff_(), desk.panicDrops});
  return {noise, noise};
}

}  // namespace crossconv
