#include "instruments/shared/convolver/dry_stage.hpp"

namespace crossconv {

DryStage::DryStage(const Clock& clock, Arena& arena)
    : count_(clock.periodSamples),
      gains_{Gains(clock), Gains(clock)},
      left_(arena.take<double>(count_)),
      right_(arena.take<double>(count_)),
      delay_(clock, arena),
      rings_(clock, 2 * BlockDelay::kLongest / clock.sampleRate) {}

void DryStage::reset() {
  std::fill_n(left_, count_, 0.0);
  std::fill_n(right_, count_, 0.0);
  delay_.reset();
}

void DryStage::addTo(double* left, double* right, const std::array<Player, 2>& players,
                     Count delaySamples) {
  bool sounds = false;
  for (const int index : {0, 1}) {
    const auto& [sound, gain, pan] = players[index];
    // The power stays that of the centre. A stereo player narrows on the way to either end.
    const Ramp toLeft = gains_[index].left.next(gain * std::sqrt(1 - pan));
    const Ramp toRight = gains_[index].right.next(gain * std::sqrt(1 + pan));
    const Ramp side = gains_[index].side.next(gain * (1 - std::abs(pan)));
    if (toLeft.staysAt(0) && toRight.staysAt(0)) continue;
    sounds = true;
    for (Count i = 0; i < count_; ++i) {
      const double sideSample = sound.side != nullptr ? sound.side[i] * side[i] : 0;
      left_[i] += sound.mid[i] * toLeft[i] + sideSample;
      right_[i] += sound.mid[i] * toRight[i] - sideSample;
    }
  }
  if (!rings_.next(sounds)) return;
  const SoundOut both{left_, right_};
  delay_.process(both, both, delaySamples);
  for (Count i = 0; i < count_; ++i) {
    left[i] += std::exchange(left_[i], 0);
    right[i] += std::exchange(right_[i], 0);
  }
}

}  // namespace crossconv
