#pragma once

#include <memory>
#include <thread>

#include "background/task.hpp"

namespace crossconv {

/// A thread inherits the priority of the one that starts it, which may be the audio thread.
void leaveRealTimePriority();

/// A thread that runs tasks one at a time. It polls them, since waking it would take a lock.
class Worker {
 public:
  Worker();
  /// Finishes what was requested, and deletes every task.
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void adopt(std::unique_ptr<Task> task);

 private:
  void serve();
  void visitTasks(bool stopping);

  std::atomic<Task*> arrivals_ = nullptr;
  Task* tasks_ = nullptr;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

}  // namespace crossconv
