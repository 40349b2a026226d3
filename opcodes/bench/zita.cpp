// Runs zita-convolver, the yardstick for a fixed response.

#include <sched.h>
#include <zita-convolver.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "bench/meter.hpp"

using crossconv::nanoseconds;

/// Convolves `samples` of input, a whole number of blocks, `laps` times over. Writes the CPU time
/// of all threads for each lap, and the last lap's output. Returns -1 if zita refuses.
CROSSCONV_METER std::int64_t timeZita(float* response, std::int64_t taps, std::int64_t block,
                                      std::int64_t vectorMode, const float* input, float* output,
                                      std::int64_t samples, std::int64_t laps,
                                      std::int64_t* timesNs) {
  Convproc zita;
  zita.set_options(vectorMode != 0 ? Convproc::OPT_VECTOR_MODE : 0);
  if (zita.configure(1, 1, taps, block, block, Convproc::MAXPART, 1) != 0 ||
      zita.impdata_create(0, 0, 1, response, 0, taps) != 0 ||
      zita.start_process(0, SCHED_OTHER) != 0) {
    return -1;
  }
  // Until a worker thread is up, zita does that thread's work in the caller's.
  std::this_thread::sleep_for(std::chrono::milliseconds(100));

  for (std::int64_t lap = 0; lap < laps; ++lap) {
    const std::int64_t start = nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
    for (std::int64_t done = 0; done < samples; done += block) {
      std::copy_n(input + done, block, zita.inpdata(0));
      zita.process(true);
      std::copy_n(zita.outdata(0), block, output + done);
    }
    timesNs[lap] = nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - start;
  }
  return 0;
}
