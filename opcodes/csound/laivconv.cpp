#include "dsp/convolvers/laivconv.hpp"

#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "laivconv";
constexpr double kOmitted = -1;
constexpr double kFadeSeconds = 0.01;

struct LaivconvOpcode : Opcode {
  MYFLT *out, *a, *b, *block, *maxBlocks, *maxProcesses, *trigger, *skipInit, *norm, *length,
      *processes, *secondLength;

  Hosted<Laivconv> convolver;
  Count longestBlocks;
  bool triggerPerSample;

  int init(CSOUND* csound) {
    if (*skipInit != 0 && convolver.exists()) return OK;
    Arguments arguments(kName);
    Laivconv::Settings settings;
    settings.blockSamples = arguments.whole("iblock", *block, 1, kSizeLimit);
    settings.longestBlocks = arguments.whole("imaxblocks", *maxBlocks, 1, kSizeLimit);
    if (settings.blockSamples * settings.longestBlocks > kSizeLimit) {
      arguments.complain(
          "imaxblocks must be from 1 to %td at this iblock, not %td: a segment holds at most %td "
          "samples",
          kSizeLimit / settings.blockSamples, settings.longestBlocks, kSizeLimit);
    }
    settings.mostEvents = arguments.whole("imaxprocs", *maxProcesses, 1, kSizeLimit);
    settings.normalisation =
        static_cast<Laivconv::Normalisation>(arguments.whole("inorm", *norm, 0, 2));
    if (*processes != kOmitted) {
      if (settings.blockSamples != 1) arguments.complain("kprocs needs an iblock of 1");
      settings.fadeSamples = 1 + static_cast<Count>(kFadeSeconds * compat::sampleRate(csound, h));
    }
    settings.gain = 1 / csound->Get0dBFS(csound);
    if (arguments.failed()) return arguments.report(csound);
    convolver.create(csound, settings);
    longestBlocks = settings.longestBlocks;
    triggerPerSample = compat::isAudioRate(csound, trigger);
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!convolver.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    convolver->wantEvents(lengthOrLongest(*processes, Engine::kMostBuses));
    const Count first = lengthOrLongest(*length, longestBlocks);
    const Count second = *secondLength >= 1 ? lengthOrLongest(*secondLength, longestBlocks) : first;
    convolver->process(out + now.first, a + now.first, b + now.first,
                       Control{trigger, triggerPerSample}.from(now.first), {first, second},
                       now.count);
    now.silenceTheRest(out);
    convolver.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kControlTrigger(entryOf<LaivconvOpcode>(kName, "a", "aaiiiOooOJO"));
const Registration kAudioTrigger(entryOf<LaivconvOpcode>(kName, "a", "aaiiiaooOJO"));

}  // namespace
}  // namespace crossconv
