#pragma once

#include <vector>

#include "instruments/shared/motion.hpp"
#include "instruments/shared/signal.hpp"

namespace crossconv {

/// Crossfades to the main input, which it delays as much as the instrument does.
class Bypass {
 public:
  explicit Bypass(const Clock& clock) : step_(clock.periodSeconds() / kFadeSeconds) {}

  void process(ChannelPair& sound, const InputChannels& in, bool isOn, Count latencySamples) {
    past_[steps_ % kPastSteps] = {in[0], in[1]};
    const Count delay = std::min(latencySamples / kStepSamples, kPastSteps - 1);
    const ChannelPair& dry = past_[(steps_ + kPastSteps - delay) % kPastSteps];
    if (steps_++ == 0) amount_ = isOn ? 1 : 0;

    const double from = amount_;
    amount_ = std::clamp(amount_ + (isOn ? step_ : -step_), 0.0, 1.0);
    if (from == 0 && amount_ == 0) return;
    for (const int side : {0, 1}) {
      for (Count i = 0; i < kStepSamples; ++i) {
        const double share = from + (amount_ - from) * static_cast<double>(i + 1) / kStepSamples;
        sound[side][i] = sound[side][i] * (1 - share) + dry[side][i] * share;
      }
    }
  }

 private:
  static constexpr double kFadeSeconds = 0.02;
  static constexpr Count kPastSteps = 256;

  double step_, amount_ = 0;
  std::vector<ChannelPair> past_{kPastSteps};
  Count steps_ = 0;
};

}  // namespace crossconv
