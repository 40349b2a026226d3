#include "background/task.hpp"

#include <cstdio>
#include <exception>
#include <new>
#include <utility>

namespace crossconv {

void Task::request() {
  if (Timekeeper* keeper = Timekeeper::current()) {
    ticket_ = keeper->noteRequest(*this);
    lookedFrame_ = keeper->frame();
  }
  busy_ = true;
}

bool Task::isAwaited() const {
  Timekeeper* keeper = Timekeeper::current();
  if (keeper == nullptr) return busy_;
  const bool isNewStep = std::exchange(lookedFrame_, keeper->frame()) != keeper->frame();
  if (isNewStep && keeper->letsArrive(ticket_, busy_)) ticket_ = kNoTicket;
  return ticket_ != kNoTicket;
}

void Task::runNow() noexcept {
  error_[0] = '\0';
  try {
    run();
  } catch (const std::bad_alloc&) {
    std::snprintf(error_.data(), error_.size(), "there is not enough memory");
  } catch (const std::exception& failure) {
    std::snprintf(error_.data(), error_.size(), "%s", failure.what());
  }
}

}  // namespace crossconv
