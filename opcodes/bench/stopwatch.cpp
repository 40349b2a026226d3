// Times Csound's control periods. A call from Python would cost about as much as a period does.

#include "bench/meter.hpp"

using crossconv::nanoseconds;
using crossconv::PerformPeriod;

/// The thread's CPU time for `periods` periods in nanoseconds, or -1 if Csound stopped.
CROSSCONV_METER std::int64_t timeStretch(PerformPeriod perform, void* csound,
                                         std::int64_t periods) {
  const std::int64_t start = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
  for (std::int64_t period = 0; period < periods; ++period) {
    if (perform(csound) != 0) return -1;
  }
  return nanoseconds(CLOCK_THREAD_CPUTIME_ID) - start;
}

/// Writes each period's CPU time, which includes page faults and leaves out the time that other
/// programs had the core. Returns -1 if Csound stopped.
CROSSCONV_METER std::int64_t timeEachPeriod(PerformPeriod perform, void* csound,
                                            std::int64_t periods, std::int64_t* timesNs) {
  std::int64_t before = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
  for (std::int64_t period = 0; period < periods; ++period) {
    if (perform(csound) != 0) return -1;
    const std::int64_t after = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
    timesNs[period] = after - before;
    before = after;
  }
  return 0;
}
