#include "dsp/parts/stereo.hpp"

namespace crossconv {
namespace {

constexpr double kFadeSeconds = 0.25;
constexpr double kDrainSeconds = 0.3;

}  // namespace

void Stereo::split(double* left, double* right, SoundIn in, Count count) const {
  if (in.side == nullptr) {
    std::copy_n(in.mid, count, left);
    return;
  }
  for (Count i = 0; i < count; ++i) {
    const double mid = in.mid[i];
    const double side = in.side[i] * kSideKept * share[i];
    left[i] = mid + side;
    right[i] = mid - side;
  }
}

void Stereo::join(SoundOut out, const double* left, const double* right, Count count) const {
  if (out.side == nullptr) {
    std::copy_n(left, count, out.mid);
    return;
  }
  for (Count i = 0; i < count; ++i) {
    const double side = (left[i] - right[i]) / 2 * share[i];
    out.mid[i] = left[i] - side;
    out.side[i] = side;
  }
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

void powerSignal(double* out, SoundIn in, Count count) {
  if (in.side == nullptr) {
    std::copy_n(in.mid, count, out);
    return;
  }
  for (Count i = 0; i < count; ++i) {
    out[i] = std::sqrt(in.mid[i] * in.mid[i] + in.side[i] * in.side[i]);
  }
}

double peakOf(SoundIn sound, Count count) {
  if (sound.side == nullptr) return peakOf(sound.mid, count);
  double peak = 0;
  for (Count i = 0; i < count; ++i) {
    peak = std::max(peak, std::abs(sound.mid[i]) + std::abs(sound.side[i]));
  }
  return std::min(peak, 1e9);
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
}

}  // namespace crossconv
