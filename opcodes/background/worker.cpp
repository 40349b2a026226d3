#include "background/worker.hpp"

#include <chrono>

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

namespace crossconv {
namespace {

constexpr std::chrono::milliseconds kPollingInterval{4};

}  // namespace

void leaveRealTimePriority() {
#if __has_include(<pthread.h>)
  int policy = SCHED_OTHER;
  sched_param priority{};
  pthread_getschedparam(pthread_self(), &policy, &priority);
  priority = {};
  if (policy != SCHED_OTHER) pthread_setschedparam(pthread_self(), SCHED_OTHER, &priority);
#endif
}

Worker::Worker() : thread_([this] { serve(); }) {}

Worker::~Worker() {
  stopping_ = true;
  thread_.join();
}

void Worker::adopt(std::unique_ptr<Task> task) {
  Task* arrival = task.release();
  arrival->next_ = arrivals_;
  while (!arrivals_.compare_exchange_weak(arrival->next_, arrival)) {
  }
}

void Worker::serve() {
  leaveRealTimePriority();
  while (!stopping_) {
    visitTasks(false);
    std::this_thread::sleep_for(kPollingInterval);
  }
  // All work first: one task may read what another owns.
  visitTasks(false);
  visitTasks(true);
}

void Worker::visitTasks(bool stopping) {
  Task** link = &tasks_;
  while (*link != nullptr) link = &(*link)->next_;
  *link = arrivals_.exchange(nullptr);

  for (link = &tasks_; *link != nullptr;) {
    Task* task = *link;
    // Read first: a request may come just before the owner leaves.
    const bool isLastVisit = stopping || task->abandoned_;
    if (task->busy_) {
      task->runNow();
      task->busy_ = false;
    }
    if (isLastVisit) {
      *link = task->next_;
      delete task;
    } else {
      task->tend();
      link = &task->next_;
    }
  }
}

}  // namespace crossconv
