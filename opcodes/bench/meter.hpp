#pragma once

#include <cstdint>
#include <ctime>

/// Marks a function that Python calls through ctypes.
#define CROSSCONV_METER extern "C" __attribute__((visibility("default")))

namespace crossconv {

/// csoundPerformKsmps. Python hands it over, so that no meter links to Csound.
using PerformPeriod = int (*)(void* csound);

inline std::int64_t nanoseconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return std::int64_t{now.tv_sec} * 1'000'000'000 + now.tv_nsec;
}

}  // namespace crossconv
