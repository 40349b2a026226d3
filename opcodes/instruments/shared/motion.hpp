#pragma once

// How values move from one period to the next.

#include <utility>

#include "dsp/core/ramp.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Joins a value to the one before it.
class Ramper {
 public:
  explicit Ramper(const Clock& clock, double first = 0)
      : perSample_(1 / static_cast<double>(clock.periodSamples)), value_(first) {}

  Ramp to(double value) {
    const double from = std::exchange(value_, value);
    return {from, (value - from) * perSample_};
  }

 private:
  double perSample_;
  double value_;
};

/// Follows a knob without steps. It starts on the value, so that a render has no fade-in.
class Glide {
 public:
  explicit Glide(const Clock& clock)
      : kept_(std::pow(0.5, clock.periodSeconds() / kHalfTimeSeconds)) {}

  double next(double goal) {
    const double gap = std::exchange(hasStarted_, true) ? kept_ * (value_ - goal) : 0;
    return value_ = std::abs(gap) > kArrived ? goal + gap : goal;
  }

 private:
  static constexpr double kHalfTimeSeconds = 0.01;
  static constexpr double kArrived = 1e-9;

  double kept_;
  double value_ = 0;
  bool hasStarted_ = false;
};

/// A gain or a switch as something that is safe to multiply by.
class SmoothGain {
 public:
  explicit SmoothGain(const Clock& clock) : glide_(clock), ramper_(clock) {}

  Ramp next(double goal) {
    if (!std::exchange(hasStarted_, true)) ramper_.to(goal);
    return ramper_.to(glide_.next(goal));
  }

 private:
  Glide glide_;
  Ramper ramper_;
  bool hasStarted_ = false;
};

/// Goes from 0 to 1 in a fixed time while it is on, and back. Unlike a glide, it arrives.
class Fader {
 public:
  Fader(const Clock& clock, double seconds) : step_(1 / (clock.periodsPerSecond() * seconds)) {}

  double next(bool isOn) {
    return amount_ = std::clamp(amount_ + (isOn ? step_ : -step_), 0.0, 1.0);
  }

 private:
  double step_;
  double amount_ = 0;
};

/// True in the period in which a button goes down.
class Edge {
 public:
  bool rises(bool isDown) { return !std::exchange(wasDown_, isDown) && isDown; }

 private:
  bool wasDown_ = false;
};

/// True from a trigger until some time after the last one.
class Hold {
 public:
  Hold(const Clock& clock, double seconds)
      : periods_(static_cast<Count>(std::ceil(seconds * clock.periodsPerSecond()))) {}

  bool next(bool trigger) {
    left_ = trigger ? periods_ : std::max<Count>(left_ - 1, 0);
    return left_ > 0;
  }
  void end() { left_ = 0; }

 private:
  Count periods_;
  Count left_ = 0;
};

/// Rises with a level at once, and falls by a factor of e in the release time.
class FallingPeak {
 public:
  FallingPeak(const Clock& clock, double releaseSeconds)
      : kept_(std::exp(-clock.periodSeconds() / releaseSeconds)) {}

  double next(double level) { return peak_ = std::max(level, peak_ * kept_); }

 private:
  double kept_;
  double peak_ = 0;
};

/// A fixed delay, of samples or of periods.
class Delay {
 public:
  using Settings = double;

  Delay(double steps, Arena& arena)
      : size_(std::max<Count>(std::lround(steps), 1)), values_(arena.take<double>(size_)) {}
  void reset() { std::fill_n(values_, size_, 0.0); }

  double next(double value) {
    value = std::exchange(values_[place_], value);
    if (++place_ == size_) place_ = 0;
    return value;
  }

  /// Many steps, in place.
  void pass(double* values, Count count) {
    for (Count size = 0; count > 0; values += size, count -= size) {
      size = std::min(count, size_ - place_);
      std::swap_ranges(values, values + size, values_ + place_);
      place_ = (place_ + size) % size_;
    }
  }

 private:
  Count size_;
  double* values_;
  Count place_ = 0;
};

}  // namespace crossconv
