#pragma once

#include <array>

#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// Makes two players of four channels: left and right, or the main pair and the sidechain pair.
/// Only a pair has a side.
class InputStage {
 public:
  using Settings = Clock;

  struct Controls {
    double sidechain, swap, gain1, gain2;
    Ramp sideShare{};
  };

  InputStage(const Clock& clock, Arena& arena)
      : count_(clock.periodSamples),
        silence_(arena.take<double>(count_)),
        sidechain_(clock),
        swap_(clock),
        gain1_(clock),
        gain2_(clock) {}
  void reset() { std::fill_n(silence_, count_, 0.0); }

  /// The sides must be none of the inputs.
  void process(SoundOut out1, SoundOut out2, std::array<const double*, 4> in,
               const Controls& controls);

 private:
  Count count_;
  double* silence_;
  SmoothGain sidechain_, swap_, gain1_, gain2_;
};

/// Silences an input while its player rests. It opens at once, so that no attack is lost, and
/// closes with a fade.
class Gate {
 public:
  explicit Gate(const Clock& clock)
      : count_(clock.periodSamples),
        step_(1 / (clock.periodsPerSecond() * 0.02)),
        ramper_(clock),
        level_(clock) {}

  void process(SoundOut out, SoundIn in, bool isOpen, double level);

 private:
  Count count_;
  double step_;
  Ramper ramper_;
  SmoothGain level_;
  double gain_ = 0;
};

}  // namespace crossconv
