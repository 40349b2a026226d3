#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/level/treble_keeper.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "keeptreble";

struct KeepTrebleOpcode : Opcode {
  MYFLT *out, *wet, *a, *b, *mostLiftDb, *mostCutDb;

  Hosted<TrebleKeeper> keeper;

  int init(CSOUND* csound) {
    keeper.create(csound, {compat::sampleRate(csound, h), period().ksmps});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!keeper.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    keeper->process(out + now.first, wet + now.first, a + now.first, b + now.first,
                    within(*mostLiftDb, 0, 60, 0), within(*mostCutDb, 0, 60, 0), now.count);
    now.silenceTheRest(out);
    keeper.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kKeepTreble(entryOf<KeepTrebleOpcode>(kName, "a", "aaakO"));

}  // namespace
}  // namespace crossconv
