#include "dsp/convolvers/tvconv.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

// The stock opcode has room for the last three arguments, which Csound then leaves null.
struct TvconvOpcode : Opcode {
  MYFLT *out, *a, *b, *updateA, *updateB, *delayOrPartition, *size, *length, *trigger, *clear;

  const char* name;
  Hosted<Tvconv> convolver;
  Count longestSegment, delay, promisedCallSamples;
  bool warnedOfNoLength, updateAPerSample, updateBPerSample, triggerPerSample;

  int start(CSOUND* csound, const Arguments& arguments, Tvconv::Settings settings) {
    if (arguments.failed()) return arguments.report(csound);
    settings.gain = 1 / csound->Get0dBFS(csound);
    settings.callSamples = settings.fixedLength ? callSamples(csound) : 1;
    if (!continuesNote()) warnedOfNoLength = false;
    const bool keepsSound = settings.fixedLength && continuesNote() && convolver.exists() &&
                            settings.longestSegment == longestSegment && settings.delay == delay &&
                            settings.callSamples == promisedCallSamples;
    longestSegment = settings.longestSegment;
    delay = settings.delay;
    promisedCallSamples = settings.callSamples;
    if (keepsSound) {
      convolver->rewind();
    } else {
      settings.longestSegment = std::max<Count>(longestSegment, 1);
      convolver.create(csound, settings);
    }
    updateAPerSample = compat::isAudioRate(csound, updateA);
    updateBPerSample = compat::isAudioRate(csound, updateB);
    triggerPerSample = trigger != nullptr && compat::isAudioRate(csound, trigger);
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!convolver.exists()) return failUninitialised(csound, "tvconv");
    static constexpr double kZero = 0;
    const Period now = period();
    if (longestSegment == 0) {
      // Sizes that come from k-variables are 0 until the orchestra's first reinit.
      if (!std::exchange(warnedOfNoLength, true)) {
        csound->Warning(csound, "%s: ifilsize is 0, so the output is silent", name);
      }
      std::fill_n(out, now.ksmps, 0.0);
      return OK;
    }
    if (!now.isMultipleOf(promisedCallSamples)) return failLateSetksmps(csound, name);
    if (clear != nullptr && *clear != 0) {
      convolver->reset();
      std::fill_n(out, now.ksmps, 0.0);
      return OK;
    }
    convolver->process(
        out + now.first, {a + now.first, Control{updateA, updateAPerSample}.from(now.first)},
        {b + now.first, Control{updateB, updateBPerSample}.from(now.first)},
        lengthOrLongest(length != nullptr ? *length : 0, longestSegment),
        Control{trigger != nullptr ? trigger : &kZero, triggerPerSample}.from(now.first),
        now.count);
    now.silenceTheRest(out);
    convolver.warnOnceOfNonFinite(csound, name);
    return OK;
  }
};

struct Extended : TvconvOpcode {
  int init(CSOUND* csound) {
    name = "xtvconv";
    Arguments arguments(name);
    Tvconv::Settings settings;
    settings.delay = arguments.whole("idelay", *delayOrPartition, 0, kSizeLimit);
    settings.longestSegment = arguments.whole("imaxlen", *size, 1, kSizeLimit);
    return start(csound, arguments, settings);
  }
};

struct Stock : TvconvOpcode {
  int init(CSOUND* csound) {
    name = "tvconv";
    Arguments arguments(name);
    Count partition = arguments.whole("ipartsize", std::trunc(*delayOrPartition), 0, kSizeLimit);
    Count filter = arguments.whole("ifilsize", std::trunc(*size), 0, kSizeLimit);
    if (partition > filter) std::swap(partition, filter);

    Tvconv::Settings settings;
    settings.delay = partition > 1 ? nearestPowerOfTwo(partition) : 0;
    settings.longestSegment = partition > 1 ? nearestPowerOfTwo(filter) : filter;
    settings.fixedLength = true;
    return start(csound, arguments, settings);
  }
};

const Registration kExtended(entryOf<Extended>("xtvconv", "a", "aaxxiiOOO"));
const Registration kExtendedAudioTrigger(entryOf<Extended>("xtvconv", "a", "aaxxiikaO"));
const Registration kStock(entryOf<Stock>("tvconv", "a", "aaxxii"), "aakkii");

}  // namespace
}  // namespace crossconv
