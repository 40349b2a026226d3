#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/level/auto_level.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "autolevel";

struct AutoLevelOpcode : Opcode {
  MYFLT *out, *wet, *firstPlayer, *secondPlayer, *hold, *maxGainDb;

  Hosted<AutoLevel> level;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    AutoLevel::Settings settings;
    settings.sampleRate = compat::sampleRate(csound, h);
    settings.fullScale = csound->Get0dBFS(csound);
    if (*maxGainDb != -1) settings.maxGainDb = arguments.number("imaxgain", *maxGainDb, 0, 120);
    if (arguments.failed()) return arguments.report(csound);
    level.create(csound, settings);
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!level.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    level->process(out + now.first, wet + now.first, firstPlayer + now.first,
                   secondPlayer + now.first, *hold != 0, now.count);
    now.silenceTheRest(out);
    level.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kAutoLevel(entryOf<AutoLevelOpcode>(kName, "a", "aaaOj"));

}  // namespace
}  // namespace crossconv
