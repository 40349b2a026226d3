// Csound 7 performs one control period per call, and a call from Python costs more than a period
// does. So here are the buffers and loops that Csound 6 has built in. The caller hands in Csound's
// function, so it is not linked. python/crossconv/runtime/binding.py is the other half.

#include <algorithm>
#include <cstdint>

#include "csound/host_api.hpp"

namespace crossconv {

/// The caller owns it. Both rings hold `ringPeriods` of interleaved frames, with a full scale of 1.
struct HostLoop {
  int (*performPeriod)(void* csound);
  void* csound;
  double* spin;
  const double* spout;
  const double* inputRing;
  double* outputRing;
  double fullScale;
  std::int64_t inputSamples, outputSamples;  // per period
  std::int64_t ringPeriods, period;
};

/// One period between the rings. This and the next return Csound's status.
CROSSCONV_HOST_API int crossconvHostPerformPeriod(HostLoop* loop) {
  const double* input = loop->inputRing + loop->period * loop->inputSamples;
  std::transform(input, input + loop->inputSamples, loop->spin,
                 [scale = loop->fullScale](double sample) { return sample * scale; });
  if (const int status = loop->performPeriod(loop->csound)) return status;
  std::transform(loop->spout, loop->spout + loop->outputSamples,
                 loop->outputRing + loop->period * loop->outputSamples,
                 [scale = 1 / loop->fullScale](double sample) { return sample * scale; });
  if (++loop->period == loop->ringPeriods) loop->period = 0;
  return 0;
}

CROSSCONV_HOST_API int crossconvHostPerformPeriods(HostLoop* loop, int periods) {
  int status = 0;
  for (int done = 0; done < periods && status == 0; ++done) {
    status = crossconvHostPerformPeriod(loop);
  }
  return status;
}

}  // namespace crossconv
