#include "instruments/shared/convolver/segments.hpp"

namespace crossconv {

bool SegmentClock::next(const Controls& controls) {
  const Count block = controls.blockSamples;
  const Count step = std::max(block, clock_.periodSamples);
  length_ = std::max<Count>(clock_.wholePeriods(controls.lengthSeconds) / step, 1) * step;

  // A cut is held back until its block comes out of the delay. The first block's start is one too.
  const bool cuts = controls.cutsOnBorder || time_ == 0;
  bool isDue = false;
  if (block == 0) {
    isDue = std::exchange(cutWaits_, false) || cuts;
  } else if (time_ % block == 0) {
    isDue = std::exchange(cutWaits_, cuts);
  } else {
    cutWaits_ |= cuts;
  }
  time_ += clock_.periodSamples;

  if (isDue || controls.cutsNow || position_ >= length_) position_ = 0;
  position_ += clock_.periodSamples;
  return position_ == clock_.periodSamples;
}

void BlockDelay::process(SoundOut out, SoundIn in, Count delaySamples) {
  constexpr double kFadeSeconds = 0.02;
  if (delay_ < 0) delay_ = delaySamples;
  if (arrived_ == 1 && delaySamples != delay_) {
    oldDelay_ = std::exchange(delay_, delaySamples);
    arrived_ = 0;
  }
  const double before = arrived_;
  arrived_ = std::min(arrived_ + clock_.periodSeconds() / kFadeSeconds, 1.0);
  const double step = (arrived_ - before) / static_cast<double>(clock_.periodSamples);

  const Count first = std::exchange(time_, time_ + clock_.periodSamples);
  eachChannel(out, in, [&](double* to, const double* from, int channel) {
    double* const ring = ring_ + channel * kRingSamples;
    const auto at = [ring](Count time) -> double& { return ring[time & (kRingSamples - 1)]; };
    for (Count i = 0; i < clock_.periodSamples; ++i) {
      at(first + i) = tame(from[i]);
      to[i] = at(first + i - delay_);
      if (before < 1) {
        to[i] += (at(first + i - oldDelay_) - to[i]) * (1 - before - step * static_cast<double>(i));
      }
    }
  });
}

}  // namespace crossconv
