#include "dsp/parts/input_stage.hpp"

namespace crossconv {

void InputStage::process(double* out1, double* out2, std::array<const double*, 4> in,
                         const Controls& controls) {
  const Ramp sidechain = sidechain_.next(controls.sidechain);
  const Ramp swap = swap_.next(controls.swap);
  const Ramp gain1 = gain1_.next(controls.gain1);
  const Ramp gain2 = gain2_.next(controls.gain2);
  if (sidechain.staysAt(0)) in[2] = in[3] = silence_;
  for (const double*& channel : in) {
    if (channel != silence_ && !isPlayable(channel, count_)) channel = silence_;
  }

  const auto [left, right, sideLeft, sideRight] = in;
  for (Count i = 0; i < count_; ++i) {
    const double first = left[i] + sidechain[i] * (right[i] - left[i]) / 2;
    const double second = right[i] + sidechain[i] * ((sideLeft[i] + sideRight[i]) / 2 - right[i]);
    out1[i] = gain1[i] * (first * (1 - swap[i]) + second * swap[i]);
    out2[i] = gain2[i] * (second * (1 - swap[i]) + first * swap[i]);
  }
}

void Gate::process(double* out, const double* in, bool isOpen) {
  gain_ = isOpen ? 1 : std::max(gain_ - step_, 0.0);
  if (isOpen) ramper_.to(1);
  const Ramp gain = ramper_.to(gain_);
  for (Count i = 0; i < count_; ++i) out[i] = tame(in[i]) * gain[i];
}

}  // namespace crossconv
