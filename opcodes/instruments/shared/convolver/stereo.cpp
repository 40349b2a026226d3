#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {
namespace {

constexpr double kFadeSeconds = 0.25;
constexpr double kDrainSeconds = 0.3;

}  // namespace

ChannelPair Stereo::split(const Signal& in) const {
  ChannelPair out;
  out[0] = in.mid;
  if (!runs) return out;
  for (Count i = 0; i < kStepSamples; ++i) {
    const double side = in.side[i] * kSideKept * share[i];
    out[0][i] = in.mid[i] + side;
    out[1][i] = in.mid[i] - side;
  }
  return out;
}

Signal Stereo::join(const ChannelPair& channels) const {
  Signal out(runs);
  out.mid = channels[0];
  if (!runs) return out;
  for (Count i = 0; i < kStepSamples; ++i) {
    out.side[i] = (channels[0][i] - channels[1][i]) / 2 * share[i];
    out.mid[i] -= out.side[i];
  }
  return out;
}

StereoSwitch::StereoSwitch(const Clock& clock)
    : step_(clock.periodSeconds() / kFadeSeconds),
      ramper_(clock),
      draining_(clock, kDrainSeconds) {}

Stereo StereoSwitch::next(bool isOn) {
  const bool isFirst = !std::exchange(hasStarted_, true);
  if (isFirst) ramper_.to(share_ = isOn ? 1 : 0);
  if (!isOn && !last_.runs) return last_;

  Stereo now;
  now.startsDraining = !isOn && share_ == 0 && !last_.drains;
  now.drains = draining_.next(now.startsDraining);
  now.isOn = isOn && !now.drains;
  share_ = std::clamp(share_ + (now.isOn ? step_ : -step_), 0.0, 1.0);
  now.share = ramper_.to(share_);
  now.runs = now.isOn || now.drains || !now.share.staysAt(0);
  now.wakes = now.isOn && !isFirst && (!last_.runs || last_.drains);
  return last_ = now;
}

Block powerOf(const Signal& in) {
  if (!in.hasSide) return in.mid;
  Block out;
  for (Count i = 0; i < kStepSamples; ++i) {
    out[i] = std::sqrt(in.mid[i] * in.mid[i] + in.side[i] * in.side[i]);
  }
  return out;
}

void storeSamples(MidSide<float> to, SoundIn from, Count count) {
  const auto store = [count](float* stored, const double* samples) {
    for (Count i = 0; i < count; ++i) stored[i] = static_cast<float>(tame(samples[i]));
  };
  store(to.mid, from.mid);
  if (from.side != nullptr) {
    store(to.side, from.side);
  } else {
    std::fill_n(to.side, count, 0.0F);
  }
  for (const float* stored : {to.mid, to.side}) prefetch(stored + count, count);
}

}  // namespace crossconv
