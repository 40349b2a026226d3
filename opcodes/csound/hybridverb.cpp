#include <cmath>

#include "background/room/room_keeper.hpp"
#include "csound/arguments.hpp"
#include "csound/hosted_task.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "hybridverb";
constexpr double kDefaultHeadSeconds = 0.15;
constexpr unsigned kArgumentsBeforeMode = 11;

struct Inputs {
  MYFLT *left, *right;
  STRINGDAT* path;
  MYFLT *decay, *damping, *preDelay, *early, *late, *width, *freeze, *dry;
  MYFLT *mode, *head, *layout, *clear, *feedback, *cutoff, *shelfDb, *shelfHz, *wait, *inputWidth;

  [[nodiscard]] HybridReverb::Controls controls() const {
    HybridReverb::Controls now;
    now.tail = HybridReverb::tailOf(*decay, *damping, *freeze > 0, *feedback, *cutoff);
    now.preDelaySeconds = within(*preDelay, 0, PreDelay::kLongestSeconds, 0);
    now.early = within(*early, 0, 4, 1);
    now.late = within(*late, 0, 4, 1);
    now.width = within(*width, 0, 2, 1);
    now.inputWidth = within(*inputWidth, 0, 1, 1);
    now.dry = within(*dry, 0, 4, 0);
    now.shelfDb = within(*shelfDb, -24, 24, 0);
    if (*shelfHz > 0) now.shelfHz = within(*shelfHz, 20, 10000, 0);
    return now;
  }

  [[nodiscard]] RoomBuilder::Order order(bool namesMode) const {
    return {namesMode ? static_cast<TailMode>(std::lround(within(*mode, -1, 2, -1)))
                      : TailMode::automatic,
            *head > 0 ? within(*head, 0.02, 2, 0) : kDefaultHeadSeconds,
            static_cast<FourChannels>(std::lround(within(*layout, 0, 3, 0)))};
  }
};

struct SoundOnly {
  MYFLT *left, *right;
  static constexpr MYFLT* status = nullptr;
  static constexpr STRINGDAT* message = nullptr;
  static constexpr MYFLT* ringSeconds = nullptr;
};

struct SoundAndReport {
  MYFLT *left, *right, *status;
  STRINGDAT* message;
  MYFLT* ringSeconds;
};

template <class Outputs>
struct HybridverbOpcode : Opcode {
  Outputs out;
  Inputs in;

  HostedTask<RoomKeeper> work;
  bool warned;

  [[nodiscard]] Report report() const { return {out.status, out.message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    const bool waits = waitsFor(csound, arguments, *in.wait);
    arguments.number("sr", compat::sampleRate(csound, h), 1000, 768000);
    if (arguments.failed()) return arguments.report(csound);
    warned = false;
    report().begin(csound);
    return work.create(csound, kName, waits, searchFoldersOf(csound), compat::sampleRate(csound, h),
                       csound->Get0dBFS(csound), waits);
  }

  int perform(CSOUND* csound) {
    if (!work.exists()) return failUninitialised(csound, kName);
    const Status status = work->follow(
        in.path->data, in.order(h.optext->t.inArgCount > kArgumentsBeforeMode), *in.clear != 0);
    if (status == Status::failed && out.status == nullptr) {
      return csound->PerfError(csound, &h, "%s: %s", kName, work->error());
    }
    tell(csound, status);

    const Period now = period();
    const HybridReverb::Controls controls = in.controls();
    work->reverb.process(out.left + now.first, out.right + now.first, in.left + now.first,
                         in.right + now.first, controls, now.count);
    now.silenceTheRest(out.left);
    now.silenceTheRest(out.right);
    if (MYFLT* ring = out.ringSeconds) *ring = work->reverb.ringSeconds(controls);
    if (!warned && work->reverb.sawNonFinite()) {
      warned = true;
      warnOfNonFinite(csound, kName);
    }
    return OK;
  }

  void tell(CSOUND* csound, Status status) {
    if (status != Status::done) {
      return report().tell(status, status == Status::failed ? work->error() : nullptr);
    }
    report().tell(status, work->description.c_str());
    if (out.message == nullptr && work->description.find(kMisfitMark) != std::string::npos) {
      csound->Warning(csound, "%s: %s", kName, work->description.c_str());
    }
  }

  void deinit() { work.release(); }
};

constexpr const char* kInputs = "aaSPOOPPPOOOOOOOOOOjP";
const Registration kPlain(entryOf<HybridverbOpcode<SoundOnly>>(kName, "aa", kInputs));
const Registration kReporting(entryOf<HybridverbOpcode<SoundAndReport>>(kName, "aakSk", kInputs));

}  // namespace
}  // namespace crossconv
