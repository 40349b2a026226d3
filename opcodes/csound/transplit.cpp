#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/transients/splitter.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "transplit";

struct TransplitOpcode : Opcode {
  MYFLT *transient, *sustained, *in, *trigger, *hold, *decay, *attack;

  Hosted<TransientSplitter> splitter;
  bool triggerPerSample;

  int init(CSOUND* csound) {
    splitter.create(csound, {compat::sampleRate(csound, h)});
    triggerPerSample = compat::isAudioRate(csound, trigger);
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!splitter.exists()) return failUninitialised(csound, kName);
    TransientSplitter::Envelope envelope;
    if (*hold >= 0) envelope.holdSeconds = *hold;
    if (*decay >= 0) envelope.decaySeconds = *decay;
    if (*attack >= 0) envelope.attackSeconds = *attack;

    const Period now = period();
    splitter->process(transient + now.first, sustained + now.first, in + now.first,
                      Control{trigger, triggerPerSample}.from(now.first), envelope, now.count);
    now.silenceTheRest(transient);
    now.silenceTheRest(sustained);
    splitter.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kControlTrigger(entryOf<TransplitOpcode>(kName, "aa", "akJJJ"));
const Registration kAudioTrigger(entryOf<TransplitOpcode>(kName, "aa", "aaJJJ"));

}  // namespace
}  // namespace crossconv
