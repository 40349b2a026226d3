#include "background/sound_tasks.hpp"
#include "csound/hosted_task.hpp"
#include "csound/registry.hpp"
#include "csound/table_transfer.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "soundsave";

struct SoundsaveOpcode : Opcode {
  static constexpr int kAccess = compat::kReadsTables;

  MYFLT* status;
  STRINGDAT *message, *path;
  MYFLT *trigger, *tableNumber, *frames, *wait;

  HostedTask<SaveSound> save;
  TableTransfer transfer;
  bool wanted, copying, writing;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    transfer.attach(csound, arguments, *tableNumber);
    const bool waits = waitsFor(csound, arguments, *wait);
    if (arguments.failed()) return arguments.report(csound);
    wanted = copying = writing = false;
    report().begin(csound);
    return save.create(csound, kName, waits, compat::sampleRate(csound, h),
                       transfer.tableSamples());
  }

  int perform(CSOUND* csound) {
    if (!save.exists()) return failUninitialised(csound, kName);
    wanted |= *trigger != 0;
    if (wanted && !copying && !writing) {
      save->file.set(path->data);
      save->frames = *frames >= 1 ? lengthOrLongest(*frames, transfer.tableSamples()) : 0;
      transfer.begin(save->frames);
      wanted = false;
      copying = true;
    }
    report().tell(copying || writing ? Status::busy : Status::idle);
    if (copying && !copyTable(csound)) return transfer.failChanged(csound, h, kName);
    if (writing && !save->isBusy()) {
      writing = false;
      report().tell(save->failed() ? Status::failed : Status::done, save->error());
    }
    return OK;
  }

  bool copyTable(CSOUND* csound) {
    const MYFLT* table = transfer.samples(csound);
    if (table == nullptr) return false;
    float* samples = save->samples.data();
    const double gain = 1 / csound->Get0dBFS(csound);
    transfer.advance(period(), save.waits(),
                     [&](Count n) { samples[n] = static_cast<float>(gain * table[n]); });
    if (!transfer.isRunning()) {
      copying = false;
      writing = true;
      save.start();
    }
    return true;
  }

  void deinit() { save.release(); }
};

const Registration kSoundsave(entryOf<SoundsaveOpcode>(kName, "kS", "Skikj"));

}  // namespace
}  // namespace crossconv
