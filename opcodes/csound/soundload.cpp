#include "background/sound_tasks.hpp"
#include "csound/hosted_task.hpp"
#include "csound/registry.hpp"
#include "csound/table_transfer.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "soundload";

struct SoundloadOpcode : Opcode {
  static constexpr int kAccess = compat::kWritesTables;

  MYFLT *status, *frames;
  STRINGDAT *message, *path;
  MYFLT *trigger, *tableNumber, *wait, *start, *channel;

  HostedTask<LoadSound> load;
  TableTransfer transfer;
  bool wanted, reading;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    transfer.attach(csound, arguments, *tableNumber);
    const bool waits = waitsFor(csound, arguments, *wait);
    if (arguments.failed()) return arguments.report(csound);
    wanted = reading = false;
    *frames = 0;
    report().begin(csound);
    return load.create(csound, kName, waits, searchFoldersOf(csound), compat::sampleRate(csound, h),
                       transfer.tableSamples());
  }

  int perform(CSOUND* csound) {
    if (!load.exists()) return failUninitialised(csound, kName);
    wanted |= *trigger != 0;
    if (wanted && !reading && !transfer.isRunning()) {
      load->file.set(path->data);
      load->startSeconds = within(*start, 0, 1e9, 0);
      load->channel = std::lround(within(*channel, 0, 1e3, 0));
      load.start();
      wanted = false;
      reading = true;
    }
    report().tell(reading || transfer.isRunning() ? Status::busy : Status::idle);
    if (reading && !load->isBusy()) {
      reading = false;
      if (load->failed()) {
        report().tell(Status::failed, load->error());
      } else {
        transfer.begin(transfer.tableSamples());
      }
    }
    return transfer.isRunning() ? fillTable(csound) : OK;
  }

  int fillTable(CSOUND* csound) {
    MYFLT* table = transfer.samples(csound);
    if (table == nullptr) return transfer.failChanged(csound, h, kName);
    const float* samples = load->samples.data();
    const auto count = static_cast<Count>(load->samples.size());
    const double fullScale = csound->Get0dBFS(csound);
    transfer.advance(period(), load.waits(),
                     [&](Count n) { table[n] = n < count ? fullScale * samples[n] : 0; });
    if (transfer.isRunning()) return OK;
    *frames = static_cast<MYFLT>(count);
    report().tell(Status::done, load->report.c_str());
    return OK;
  }

  void deinit() { load.release(); }
};

const Registration kSoundload(entryOf<SoundloadOpcode>(kName, "kkS", "SkijOO"));

}  // namespace
}  // namespace crossconv
