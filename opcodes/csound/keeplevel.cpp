// keeplevel, and the two opcodes that make its forecast.

#include "csound/arguments.hpp"
#include "csound/forecast_array.hpp"
#include "csound/opcode.hpp"
#include "csound/played_table.hpp"
#include "csound/registry.hpp"
#include "dsp/engine/shape.hpp"
#include "dsp/level/forecast_gain.hpp"

namespace crossconv {
namespace {

EventEnvelopes::Settings settingsOf(CSOUND* csound, const Opcode& opcode, Count longestSegment) {
  return {compat::sampleRate(csound, opcode.h), csound->Get0dBFS(csound), opcode.period().ksmps,
          longestSegment};
}

struct SegmentLevelOpcode : Opcode {
  ARRAYDAT* out;
  MYFLT *a, *b, *size, *length, *trigger, *clear, *liveA, *liveB;

  static constexpr const char* kName = "segmentlevel";
  Hosted<SegmentForecast> forecast;
  Count longestSegment;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    longestSegment = arguments.whole("imaxlen", *size, 1, kSizeLimit);
    if (arguments.failed()) return arguments.report(csound);
    compat::makeRow(csound, *out, kForecastSize);
    forecast.create(csound, settingsOf(csound, *this, longestSegment));
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!forecast.exists()) return failUninitialised(csound, kName);
    const Period now = period();
    if (*clear != 0) forecast->clear();
    writeForecast(*out, forecast->process({a + now.first, within(*liveA, 0, 1, 1)},
                                          {b + now.first, within(*liveB, 0, 1, 1)},
                                          lengthOrLongest(*length, longestSegment), *trigger != 0,
                                          now.count));
    forecast.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

struct ResponseLevelOpcode : Opcode {
  static constexpr int kAccess = compat::kReadsTables;

  ARRAYDAT* out;
  MYFLT *in, *tableArgument, *update, *clear, *length, *live;

  static constexpr const char* kName = "responselevel";
  Hosted<ResponseForecast> forecast;
  PlayedTable table;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    const Count samples = arguments.table(csound, "ift", *tableArgument, kSizeLimit).length;
    if (arguments.failed()) return arguments.report(csound);
    table = {static_cast<int>(*tableArgument), samples};
    compat::makeRow(csound, *out, kForecastSize);
    forecast.create(csound, settingsOf(csound, *this, samples));
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!forecast.exists()) return failUninitialised(csound, kName);
    const MYFLT* response = table.find(csound);
    if (response == nullptr) return table.failChanged(csound, h, kName);
    const Period now = period();
    if (*clear != 0) forecast->clear();
    if (*update == 1) forecast->load();
    if (*update == -1) forecast->unload();
    writeForecast(*out,
                  forecast->process(in + now.first, {response, nullptr},
                                    lengthOrLongest(*length, table.length), *live != 0, now.count));
    forecast.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

struct KeepLevelOpcode : Opcode {
  MYFLT *out, *wet;
  ARRAYDAT* forecast;
  MYFLT* hold;

  static constexpr const char* kName = "keeplevel";
  Hosted<ForecastGain> gain;

  int init(CSOUND* csound) {
    gain.create(csound, {compat::sampleRate(csound, h), csound->Get0dBFS(csound), period().ksmps});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!gain.exists()) return failUninitialised(csound, kName);
    if (compat::valuesOf(*forecast).length != kForecastSize) {
      return csound->PerfError(csound, &h,
                               "%s: kforecast must come from segmentlevel or responselevel", kName);
    }
    const Period now = period();
    gain->process(out + now.first, wet + now.first, readForecast(*forecast), *hold != 0, now.count);
    now.silenceTheRest(out);
    gain.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kSegmentLevel(entryOf<SegmentLevelOpcode>("segmentlevel", "k[]", "aaiOOOPP"));
const Registration kResponseLevel(entryOf<ResponseLevelOpcode>("responselevel", "k[]", "aikkOO"));
const Registration kKeepLevel(entryOf<KeepLevelOpcode>("keeplevel", "a", "ak[]O"));

}  // namespace
}  // namespace crossconv
