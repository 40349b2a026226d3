#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/stage/shared_peaks.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "sharedpeaks";

struct SharedPeaksOpcode : Opcode {
  MYFLT *out, *wet, *first, *second, *amount;

  Hosted<SharedPeaks> peaks;

  int init(CSOUND* csound) {
    peaks.create(csound, {compat::sampleRate(csound, h), csound->Get0dBFS(csound)});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!peaks.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    peaks->process(out + now.first, wet + now.first, first + now.first, second + now.first, *amount,
                   now.count);
    now.silenceTheRest(out);
    peaks.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kSharedPeaks(entryOf<SharedPeaksOpcode>(kName, "a", "aaak"));

}  // namespace
}  // namespace crossconv
