#include <cmath>

#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialinfo";

struct PartialinfoOpcode : Opcode {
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
    if (!(at >= 0 && at <= partials->seconds())) return OK;

    const Count index = std::lround(at * partials->framesPerSecond());
    double power = 0;
    for (Count channel = 0; channel < partials->channelCount(); ++channel) {
      const Partials::Frame& frame = partials->frame(channel, index);
      *sounding = std::max(*sounding, static_cast<MYFLT>(frame.sounding));
      power += frame.rms * frame.rms;
    }
    *level = csound->Get0dBFS(csound) * std::sqrt(power / *channels);
    return OK;
  }
};

const Registration kPartialinfo(entryOf<PartialinfoOpcode>(kName, "kkkk", "iO"));

}  // namespace
}  // namespace crossconv
