#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/level/peak_limiter.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "peaklimit";

struct PeakLimitOpcode : Opcode {
  MYFLT *outLeft, *outRight, *left, *right, *ceilingDb, *releaseSeconds;

  Hosted<PeakLimiter> limiter;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    PeakLimiter::Settings settings;
    settings.sampleRate = compat::sampleRate(csound, h);
    settings.ceiling = csound->Get0dBFS(csound) *
                       std::pow(10, arguments.number("iceiling", *ceilingDb, -120, 0) / 20);
    if (*releaseSeconds != -1) {
      settings.releaseSeconds = arguments.number("irelease", *releaseSeconds, 0.001, 10);
    }
    if (arguments.failed()) return arguments.report(csound);
    limiter.create(csound, settings);
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!limiter.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    limiter->process(outLeft + now.first, outRight + now.first, left + now.first, right + now.first,
                     now.count);
    now.silenceTheRest(outLeft);
    now.silenceTheRest(outRight);
    limiter.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

// Csound's default for 'j' is -1, which suits the ceiling as it is.
const Registration kPeakLimit(entryOf<PeakLimitOpcode>(kName, "aa", "aajj"));

}  // namespace
}  // namespace crossconv
