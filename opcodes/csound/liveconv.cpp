#include "dsp/convolvers/liveconv.hpp"

#include <cmath>

#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "csound/played_table.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

Liveconv::Request requestOf(double update) {
  if (update == 1) return Liveconv::Request::load;
  return update == -1 ? Liveconv::Request::unload : Liveconv::Request::none;
}

// The stock opcode has room for the last argument, which Csound then leaves null.
struct LiveconvOpcode : Opcode {
  MYFLT *out, *in, *tableArgument, *partition, *update, *clear, *length;

  const char* name;
  Hosted<Liveconv> convolver;
  PlayedTable table;
  Count promisedCallSamples;

  int start(CSOUND* csound, const char* opcodeName, double blockSamples) {
    name = opcodeName;
    Arguments arguments(name);
    Liveconv::Settings settings;
    settings.blockSamples = arguments.powerOfTwo("iplen", blockSamples, kSizeLimit);
    settings.tableSamples = arguments.table(csound, "ift", *tableArgument, kSizeLimit).length;
    settings.periodSamples = period().ksmps;
    settings.callSamples = promisedCallSamples = callSamples(csound);
    if (arguments.failed()) return arguments.report(csound);
    convolver.create(csound, settings);
    table = {static_cast<int>(*tableArgument), settings.tableSamples};
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!convolver.exists()) return failUninitialised(csound, "liveconv");
    const MYFLT* response = table.find(csound);
    if (response == nullptr) return table.failChanged(csound, h, name);
    const Period now = period();
    if (!now.isMultipleOf(promisedCallSamples)) return failLateSetksmps(csound, name);
    if (*clear != 0) convolver->clear();
    convolver->request(requestOf(*update));
    convolver->setResponseLength(lengthOrLongest(length != nullptr ? *length : 0, table.length));
    convolver->process(out + now.first, in + now.first, response, now.count);
    now.silenceTheRest(out);
    convolver.warnOnceOfNonFinite(csound, name);
    return OK;
  }
};

struct Extended : LiveconvOpcode {
  int init(CSOUND* csound) { return start(csound, "xliveconv", *partition); }
};

struct Stock : LiveconvOpcode {
  int init(CSOUND* csound) { return start(csound, "liveconv", std::nearbyint(*partition)); }
};

const Registration kExtended(entryOf<Extended>("xliveconv", "a", "aiikkO"));
const Registration kStock(entryOf<Stock>("liveconv", "a", "aiikk"), "aiikk");

}  // namespace
}  // namespace crossconv
