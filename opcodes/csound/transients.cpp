#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/transients/detector.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "transients";

struct TransientsOpcode : Opcode {
  MYFLT *trigger, *in, *release, *threshold, *lowThreshold, *minTime;

  Hosted<TransientDetector> detector;
  bool triggerPerSample;

  int init(CSOUND* csound) {
    detector.create(csound, {compat::sampleRate(csound, h), csound->Get0dBFS(csound)});
    triggerPerSample = compat::isAudioRate(csound, trigger);
    if (!triggerPerSample) *trigger = 0;
    return OK;
  }

  /// An omitted argument is -1, except for the low threshold, which is then 0.
  [[nodiscard]] TransientDetector::Controls controls() const {
    TransientDetector::Controls given;
    if (*release >= 0) given.releaseSeconds = *release;
    if (*threshold >= 0) given.thresholdDb = *threshold;
    if (*lowThreshold != 0) given.lowThresholdDb = *lowThreshold;
    if (*minTime >= 0) given.minTimeSeconds = *minTime;
    return given;
  }

  int perform(CSOUND* csound) {
    if (!detector.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    if (triggerPerSample) {
      detector->process(trigger + now.first, in + now.first, controls(), now.count);
      now.silenceTheRest(trigger);
    } else {
      *trigger = detector->process(nullptr, in + now.first, controls(), now.count) ? 1 : 0;
    }
    detector.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kControlTrigger(entryOf<TransientsOpcode>(kName, "k", "aJJOJ"));
const Registration kAudioTrigger(entryOf<TransientsOpcode>(kName, "a", "aJJOJ"));

}  // namespace
}  // namespace crossconv
