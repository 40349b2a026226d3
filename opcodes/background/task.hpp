#pragma once

#include <array>
#include <atomic>

#include "background/timekeeper.hpp"

namespace crossconv {

/// How work in the background stands, as opcodes tell it. The last two last for one period.
enum class Status { idle = 0, busy = 1, done = 2, failed = -1 };

/// Work that may allocate, throw and use files, asked for by the audio thread and done by a Worker.
///
/// While it is busy, a task's members belong to the worker; otherwise to the audio thread. None of
/// the audio thread's calls locks or allocates, except runNow().
class Task {
 public:
  Task() = default;
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  virtual ~Task() = default;

  /// Only when not busy.
  void request();
  /// Does the work in the caller's thread, for renders that must be the same every time.
  void runNow() noexcept;
  /// Under a Timekeeper, the answer changes only between steps.
  [[nodiscard]] bool isBusy() const { return ticket_ == kNoTicket ? busy_.load() : isAwaited(); }
  /// Why the last run failed, or an empty string.
  [[nodiscard]] const char* error() const { return error_.data(); }
  [[nodiscard]] bool failed() const { return error_[0] != '\0'; }

  /// The owner's last call. The worker still does what was requested, and then deletes the task.
  void abandon() { abandoned_ = true; }

 protected:
  /// Reports a failure by throwing a std::exception with a message for the user.
  virtual void run() = 0;
  /// For short work that must go on when the audio thread is not called. The worker does it every
  /// few milliseconds, busy or not.
  virtual void tend() noexcept {}
  /// Long work whose result only the owner wants should give up when this is set.
  [[nodiscard]] const std::atomic<bool>& abandoned() const { return abandoned_; }

 private:
  friend class Worker;

  static constexpr Timekeeper::Ticket kNoTicket = -1;

  [[nodiscard]] bool isAwaited() const;

  mutable Timekeeper::Ticket ticket_ = kNoTicket;
  mutable std::int64_t lookedFrame_ = 0;
  std::atomic<bool> busy_ = false;
  std::atomic<bool> abandoned_ = false;
  std::array<char, 512> error_{};
  Task* next_ = nullptr;
};

}  // namespace crossconv
