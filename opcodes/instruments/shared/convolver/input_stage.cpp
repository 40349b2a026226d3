#include "instruments/shared/convolver/input_stage.hpp"

#include "dsp/simd/wide.hpp"

namespace crossconv {

CROSSCONV_WIDE void InputStage::process(SoundOut out1, SoundOut out2,
                                        std::array<const double*, 4> in, const Controls& controls) {
  const Ramp sidechain = sidechain_.next(controls.sidechain);
  const Ramp swap = swap_.next(controls.swap);
  const Ramp gain1 = gain1_.next(controls.gain1);
  const Ramp gain2 = gain2_.next(controls.gain2);
  if (sidechain.staysAt(0)) in[2] = in[3] = silence_;
  for (const double*& channel : in) {
    if (channel != silence_ && !isPlayable(channel, count_)) channel = silence_;
  }

  const auto [left, right, sideLeft, sideRight] = in;
  const auto assign = [&](double* to1, double* to2, Count i, double first, double second) {
    to1[i] = gain1[i] * (first * (1 - swap[i]) + second * swap[i]);
    to2[i] = gain2[i] * (second * (1 - swap[i]) + first * swap[i]);
  };
  if (out1.side != nullptr) {
    for (Count i = 0; i < count_; ++i) {
      const double share = sidechain[i] * controls.sideShare[i] / 2;
      assign(out1.side, out2.side, i, share * (left[i] - right[i]),
             share * (sideLeft[i] - sideRight[i]));
    }
  }
  if (sidechain.staysAt(0) && swap.staysAt(0)) {
    for (Count i = 0; i < count_; ++i) {
      const double first = gain1[i] * left[i];
      out2.mid[i] = gain2[i] * right[i];
      out1.mid[i] = first;
    }
    return;
  }
  for (Count i = 0; i < count_; ++i) {
    const double paired = sidechain[i];
    assign(out1.mid, out2.mid, i, left[i] * (1 - paired / 2) + right[i] * paired / 2,
           right[i] * (1 - paired) + (sideLeft[i] + sideRight[i]) * paired / 2);
  }
}

CROSSCONV_WIDE void Gate::process(SoundOut out, SoundIn in, bool isOpen, double level) {
  gain_ = isOpen ? 1 : std::max(gain_ - step_, 0.0);
  if (isOpen) ramper_.to(1);
  const Ramp gain = ramper_.to(gain_);
  const Ramp smoothLevel = level_.next(level);
  eachChannel(out, in, [&](double* to, const double* from, int /*channel*/) {
    for (Count i = 0; i < count_; ++i) to[i] = tame(from[i]);
    for (const Ramp& ramp : {gain, smoothLevel}) {
      if (ramp.staysAt(1)) continue;
      for (Count i = 0; i < count_; ++i) to[i] *= ramp[i];
    }
  });
}

}  // namespace crossconv
