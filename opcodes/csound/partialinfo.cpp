#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"
#include "dsp/partials/moment.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialinfo";

template <int kOutputs>
struct PartialinfoOpcode : Opcode {
  static constexpr int kAccess = PartialSets::kReads;

  MYFLT *outputs[kOutputs], *setNumber, *position;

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
    const Partials* partials = sets->current(set);
    const Moment moment = momentOf(partials, at);
    std::array<double, 6> values{};
    if (partials != nullptr) {
      values = {partials->seconds(),
                static_cast<double>(partials->channelCount()),
                static_cast<double>(moment.sounding),
                csound->Get0dBFS(csound) * moment.rms,
                partials->pitch().hz,
                pitchAt(partials, at)};
    }
    for (int n = 0; n < kOutputs; ++n) *outputs[n] = values[n];
    return OK;
  }
};

const Registration kPartialinfo(entryOf<PartialinfoOpcode<4>>(kName, "kkkk", "iO"));
const Registration kWithPitch(entryOf<PartialinfoOpcode<6>>(kName, "kkkkkk", "iO"));

}  // namespace
}  // namespace crossconv
