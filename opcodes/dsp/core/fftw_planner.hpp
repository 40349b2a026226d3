#pragma once

#include <mutex>

namespace crossconv {

/// FFTW's planner is not thread-safe: hold this while making or destroying a plan.
inline std::mutex& fftwPlannerMutex() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace crossconv
