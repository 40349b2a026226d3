#pragma once

#include <chrono>
#include <thread>

#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Cabbage does not say when a host bounces, but waiting for a file is right in three cases: in the
/// first period, which Cabbage performs before the audio starts; for a project's files, once it is
/// played; and once the host has run so far ahead of the clock that it cannot be playing live.
class Patience {
 public:
  explicit Patience(const Clock& clock) : stepSeconds_(clock.periodSeconds()) {}

  /// `isPlayed` if the transport runs, or sound or MIDI comes in.
  void beginStep(bool isFirstPeriod, bool projectArrives, bool isPlayed) {
    ++step_;
    isFirstPeriod_ = isFirstPeriod;
    isPlayed_ = isPlayed;
    if (projectArrives) restoringStep_ = step_;
  }

  bool waits() {
    const bool restores = step_ <= restoringStep_ + kRestoringSteps;
    if (restores) restoringStep_ = step_;
    const auto now = std::chrono::steady_clock::now();
    if (std::exchange(askedStep_, step_) < step_ - 1) {
      firstTime_ = now;
      firstStep_ = step_;
      isSafe_ = isFirstPeriod_;
    }
    const double waited = std::chrono::duration<double>(now - firstTime_).count();
    isSafe_ |= static_cast<double>(step_ - firstStep_) * stepSeconds_ - waited > kLeadSeconds;
    if (!(isSafe_ || (restores && isPlayed_)) || waited > kLongestWaitSeconds) return false;
    // Yielding would not let the worker in if this thread has real-time priority.
    std::this_thread::sleep_for(kNap);
    return true;
  }

 private:
  static constexpr double kLeadSeconds = 0.5, kLongestWaitSeconds = 60;
  /// After so many without work on its files, a project counts as restored.
  static constexpr Count kRestoringSteps = 2;
  static constexpr std::chrono::microseconds kNap{200};

  double stepSeconds_;
  Count step_ = 0, askedStep_ = -1, restoringStep_ = 0;
  bool isFirstPeriod_ = false, isPlayed_ = false;
  // Of the present run of steps that would like to wait.
  std::chrono::steady_clock::time_point firstTime_;
  Count firstStep_ = 0;
  bool isSafe_ = false;
};

}  // namespace crossconv
