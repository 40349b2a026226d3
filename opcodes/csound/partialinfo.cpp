#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"
#include "dsp/partials/moment.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialinfo";

struct PartialinfoOpcode : Opcode {
  static constexpr int kAccess = PartialSets::kReads;

  MYFLT *seconds, *channels, *sounding, *level, *setNumber, *position;

  PartialSets* sets;
  Count set;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    set = PartialSets::number(arguments, *setNumber);
    sets = PartialSets::of(csound, arguments);
    return arguments.failed() ? arguments.report(csound) : perform(csound);
  }

  int perform(CSOUND* csound) {
    if (sets == nullptr) return failUninitialised(csound, kName);
    const double at = *position;
    *seconds = *channels = *sounding = *level = 0;
    const Partials* partials = sets->current(set);
    if (partials == nullptr) return OK;
    *seconds = partials->seconds();
    *channels = static_cast<MYFLT>(partials->channelCount());
    const Moment moment = momentOf(partials, at);
    *sounding = static_cast<MYFLT>(moment.sounding);
    *level = csound->Get0dBFS(csound) * moment.rms;
    return OK;
  }
};

const Registration kPartialinfo(entryOf<PartialinfoOpcode>(kName, "kkkk", "iO"));

}  // namespace
}  // namespace crossconv
