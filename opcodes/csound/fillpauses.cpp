#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/engine/shape.hpp"
#include "dsp/stage/pause_filler.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "fillpauses";

struct FillPausesOpcode : Opcode {
  MYFLT *out1, *out2, *live1, *live2, *in1, *in2, *size, *length, *trigger, *enabled, *clear;

  Hosted<PauseFiller> filler;
  Count longestSegment, periodSamples;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    longestSegment = arguments.whole("imaxlen", *size, 1, kSizeLimit);
    if (arguments.failed()) return arguments.report(csound);
    periodSamples = period().ksmps;
    filler.create(csound, {compat::sampleRate(csound, h), csound->Get0dBFS(csound), periodSamples,
                           longestSegment});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!filler.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    if (now.ksmps != periodSamples) return failLateSetksmps(csound, kName);
    filler->process(
        out1 + now.first, out2 + now.first, in1 + now.first, in2 + now.first,
        {lengthOrLongest(*length, longestSegment), *trigger != 0, *enabled != 0, *clear != 0},
        now.count);
    now.silenceTheRest(out1);
    now.silenceTheRest(out2);
    *live1 = filler->isLive(0) ? 1 : 0;
    *live2 = filler->isLive(1) ? 1 : 0;
    filler.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kFillPauses(entryOf<FillPausesOpcode>(kName, "aakk", "aaikkPO"));

}  // namespace
}  // namespace crossconv
