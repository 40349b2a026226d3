#include "instruments/dynconvolver/cross_filter.hpp"

namespace crossconv {
namespace {

constexpr double kFrameSeconds = 0.04;

}  // namespace

CrossFilter::CrossFilter(const Clock& clock, Arena& arena)
    : count_(clock.periodSamples),
      frame_(2 * count_ *
             static_cast<Count>(std::ceil(kFrameSeconds / 2 * clock.periodsPerSecond()))),
      window_(arena.take<double>(frame_)),
      scratch_(arena.take<double>(4 * count_)),
      streams_{{{{0, frame_}, arena}, {{0, frame_}, arena}}},
      rings_(clock, 3 * static_cast<double>(frame_) / clock.sampleRate) {}

void CrossFilter::reset() {
  for (Count i = 0; i < frame_; ++i) {
    window_[i] = std::sin((static_cast<double>(i) + 0.5) * kPi / static_cast<double>(frame_));
  }
  for (Tvconv& stream : streams_) stream.reset();
}

void CrossFilter::process(double* out, const double* a, const double* b, bool isOn) {
  const Count first = std::exchange(position_, (position_ + count_) % frame_);
  if (!rings_.next(isOn)) {
    std::fill_n(out, count_, 0.0);
    return;
  }
  static constexpr double kOne = 1;
  for (const int index : {0, 1}) {
    const Count position = (first + index * frame_ / 2) % frame_;
    double* const x = scratch_ + 2 * count_ * index;
    double* const y = x + count_;
    for (Count i = 0; i < count_; ++i) {
      x[i] = isOn ? a[i] * window_[position + i] : 0;
      y[i] = b[i] * window_[position + i];
    }
    const double restarts = position == 0 ? 1 : 0;
    streams_[index].process(x, {x, {&kOne, false}}, {y, {&kOne, false}}, frame_, {&restarts, false},
                            count_);
  }
  for (Count i = 0; i < count_; ++i) out[i] = scratch_[i] + scratch_[2 * count_ + i];
}

}  // namespace crossconv
