#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/level/whitener.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "whiten";

struct WhitenOpcode : Opcode {
  MYFLT *out, *in, *amount;

  Hosted<Whitener> whitener;

  int init(CSOUND* csound) {
    whitener.create(csound, {compat::sampleRate(csound, h)});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!whitener.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    whitener->process(out + now.first, in + now.first, *amount, now.count);
    now.silenceTheRest(out);
    whitener.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kWhiten(entryOf<WhitenOpcode>(kName, "a", "ak"));

}  // namespace
}  // namespace crossconv
