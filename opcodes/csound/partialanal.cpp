#include <cmath>

#include "background/partials/analyser.hpp"
#include "csound/hosted_task.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"
#include "csound/table_transfer.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialanal";

struct Inputs {
  MYFLT *trigger, *set, *start, *end, *threshold, *fftSize, *mostPartials, *method, *shortest,
      *wait, *residual;

  void order(Analyser& analyser) const {
    analyser.startSeconds = within(*start, 0, 1e9, 0);
    analyser.endSeconds = *end > 0 ? within(*end, 0, 1e9, 0) : HUGE_VAL;
    AnalysisSettings& settings = analyser.settings = {};
    if (*threshold < 0) settings.thresholdDb = within(*threshold, -120, 0, 0);
    if (*fftSize > 0) {
      settings.windowSamples = nearestPowerOfTwo(std::lround(within(*fftSize, 128, 16384, 0)));
    }
    if (*mostPartials > 0)
      settings.mostPartials = std::lround(within(*mostPartials, 1, kMostPartials, 0));
    if (*method >= 0.5) settings.method = AnalysisSettings::Method::fixedBins;
    settings.shortestSeconds = within(*shortest, 0, kLongestAnalysisSeconds, 0);
    settings.hasResidual = *residual >= 0.5;
  }
};

template <class Source>
struct PartialanalOpcode : Opcode {
  static constexpr int kAccess = compat::kReadsTables | PartialSets::kWrites;

  static constexpr bool kReadsFile = std::is_same_v<Source, STRINGDAT>;

  MYFLT* status;
  STRINGDAT* message;
  Source* source;
  Inputs in;

  HostedTask<Analyser> analyser;
  TableTransfer transfer;
  PartialSets* sets;
  Count set;
  bool wanted, copying, analysing;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    if constexpr (!kReadsFile) transfer.attach(csound, arguments, *source);
    set = PartialSets::number(arguments, *in.set);
    const bool waits = waitsFor(csound, arguments, *in.wait);
    sets = PartialSets::of(csound, arguments);
    if (arguments.failed()) return arguments.report(csound);
    wanted = copying = analysing = false;
    report().begin(csound);
    if constexpr (kReadsFile) {
      return analyser.create(csound, kName, waits, searchFoldersOf(csound));
    } else {
      const compat::TableFormat format = compat::formatOfTable(csound, h, source);
      return analyser.create(csound, kName, waits,
                             Analyser::Table{format.sampleRate, format.channels,
                                             transfer.tableSamples() / format.channels});
    }
  }

  int perform(CSOUND* csound) {
    if (!analyser.exists()) return failUninitialised(csound, kName);
    wanted |= *in.trigger != 0;
    if (wanted && !copying && !analysing) begin();
    report().tell(copying || analysing ? Status::busy : Status::idle);
    if (copying && !copyTable(csound)) return transfer.failChanged(csound, h, kName);
    if (!analysing || analyser->isBusy()) return OK;
    if (analyser->failed()) {
      analysing = false;
      report().tell(Status::failed, analyser->error());
    } else if (sets->publish(set, analyser->partials)) {
      analysing = false;
      report().tell(Status::done, analyser->report.c_str());
    }
    return OK;
  }

  void begin() {
    wanted = false;
    in.order(*analyser);
    if constexpr (kReadsFile) {
      analyser->file.set(source->data);
      analysing = true;
      analyser.start();
    } else {
      transfer.begin(analyser->chooseTableRegion());
      copying = true;
    }
  }

  bool copyTable(CSOUND* csound) {
    const MYFLT* table = transfer.samples(csound);
    if (table == nullptr) return false;
    const MYFLT* region = table + analyser->regionStart;
    float* copy = analyser->regionCopy.data();
    const double gain = 1 / csound->Get0dBFS(csound);
    transfer.advance(period(), analyser.waits(),
                     [&](Count n) { copy[n] = harmless(gain * region[n]); });
    if (transfer.isRunning()) return true;
    copying = false;
    analysing = true;
    analyser.start();
    return true;
  }

  void deinit() { analyser.release(); }
};

const Registration kOfTable(entryOf<PartialanalOpcode<MYFLT>>(kName, "kS", "ikiOOOOOOOjO"));
const Registration kOfFile(entryOf<PartialanalOpcode<STRINGDAT>>(kName, "kS", "SkiOOOOOOOjO"));

}  // namespace
}  // namespace crossconv
