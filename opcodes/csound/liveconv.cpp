#include "dsp/convolvers/liveconv.hpp"

#include <climits>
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
  static constexpr int kAccess = compat::kReadsTables;

  MYFLT *out, *in, *tableArgument, *partition, *update, *clear, *length;

  const char* name;
  Hosted<Liveconv> convolver;
  PlayedTable table;
  Count longestResponse, promisedCallSamples;

  int start(CSOUND* csound, double tableNumber, double blockSamples, bool isStock) {
    name = isStock ? "liveconv" : "xliveconv";
    Arguments arguments(name);
    Liveconv::Settings settings;
    const Count block = arguments.powerOfTwo("iplen", blockSamples, kSizeLimit);
    const Count samples = tableNumber == compat::kSineTable
                              ? compat::findTable(csound, compat::kSineTable).length
                              : arguments.table(csound, "ift", tableNumber, kSizeLimit).length;
    if (arguments.failed()) return arguments.report(csound);
    settings.blockSamples = block;
    // Csound's opcode has room for whole blocks, which a longer table may fill later.
    settings.tableSamples = longestResponse = isStock ? (samples + block - 1) & -block : samples;
    settings.periodSamples = shortestPeriod();
    settings.callSamples = promisedCallSamples = callSamples(csound);
    settings.stockBlocks = isStock;
    convolver.create(csound, settings);
    table = {static_cast<int>(tableNumber), samples};
    return OK;
  }

  int play(CSOUND* csound, bool clears) {
    if (!convolver.exists()) return failUninitialised(csound, "liveconv");
    const MYFLT* response = table.find(csound);
    if (response == nullptr) return table.failChanged(csound, h, name);
    const Period now = period();
    if (!now.isMultipleOf(promisedCallSamples)) return failLateSetksmps(csound, name);
    if (clears) convolver->clear();
    convolver->request(requestOf(*update));
    convolver->setReadableSamples(table.length);
    convolver->setResponseLength(lengthOrLongest(length != nullptr ? *length : 0, longestResponse));
    convolver->process(out + now.first, in + now.first, response, now.count);
    now.silenceTheRest(out);
    convolver.warnOnceOfNonFinite(csound, name);
    return OK;
  }
};

struct Extended : LiveconvOpcode {
  int init(CSOUND* csound) { return start(csound, *tableArgument, *partition, false); }
  int perform(CSOUND* csound) { return play(csound, *clear != 0); }
};

// Csound's opcode rounds its arguments, and looks up the table anew in every period.
struct Stock : LiveconvOpcode {
  int init(CSOUND* csound) {
    return start(csound, std::nearbyint(*tableArgument), std::nearbyint(*partition), true);
  }

  int perform(CSOUND* csound) {
    const double number = std::nearbyint(*tableArgument);
    if (std::abs(number) <= INT_MAX) {
      table.number = static_cast<int>(number);
      table.length = compat::findTable(csound, table.number).length;
    }
    return play(csound, std::abs(*clear) > 0.5);
  }
};

const Registration kExtended(entryOf<Extended>("xliveconv", "a", "aiikkO"));
const Registration kStock(entryOf<Stock>("liveconv", "a", "aiikk"), "aiikk");

}  // namespace
}  // namespace crossconv
