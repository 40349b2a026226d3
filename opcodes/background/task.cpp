#include "background/task.hpp"

#include <cstdio>
#include <exception>
#include <new>

namespace crossconv {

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
