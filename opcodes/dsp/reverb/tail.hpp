#pragma once

#include <tuple>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The most samples in one call to a tail, a path or a room.
constexpr Count kReverbBlock = 64;

/// What a player does to a tail. The values move slowly from one block to the next.
struct TailControls {
  /// A factor on the decay time.
  double decay = 1;
  /// 0 to 1: more absorption, the higher the frequency.
  double damping = 0;
  /// 0 to 1: at 1 the tail takes no input and loses no energy.
  double freeze = 0;
  /// For the combs. 0 stands for the fitted value.
  double combFeedback = 0;
  double combCutoffHz = 0;

  [[nodiscard]] auto tied() const {
    return std::tie(decay, damping, freeze, combFeedback, combCutoffHz);
  }
};

/// What follows the head of a response. Only constructors allocate.
class Tail {
 public:
  Tail() = default;
  Tail(const Tail&) = delete;
  Tail& operator=(const Tail&) = delete;
  virtual ~Tail() = default;

  virtual void process(double* out, const double* input, const TailControls& controls,
                       Count count) = 0;
  /// For how long sound can be on its way inside without reaching the output.
  [[nodiscard]] virtual Count hiddenSamples() const = 0;
  /// From an input to when the output has fallen by 60 dB.
  [[nodiscard]] virtual double ringSeconds(const TailControls& controls) const = 0;
};

}  // namespace crossconv
