#include <cerrno>
#include <fstream>
#include <stdexcept>

#include "background/file_name.hpp"
#include "background/partials/partials_file.hpp"
#include "csound/hosted_task.hpp"
#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialload";

struct Load : Task {
  explicit Load(const char* searchFolders) : file(searchFolders) {}

  void run() override {
    const std::filesystem::path path = file.find();
    try {
      std::ifstream text(path, std::ios::binary);
      if (!text) throw std::runtime_error(std::generic_category().message(errno));
      partials = std::make_unique<Partials>(readPartials(text, abandoned()));
    } catch (const std::runtime_error& cause) {
      throw std::runtime_error("cannot read " + path.filename().u8string() + ": " + cause.what());
    }
  }

  FileName file;
  std::unique_ptr<Partials> partials;
};

struct PartialloadOpcode : Opcode {
  MYFLT* status;
  STRINGDAT *message, *path;
  MYFLT *trigger, *setNumber, *wait;

  HostedTask<Load> load;
  PartialSets* sets;
  Count set;
  bool wanted, reading;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    set = PartialSets::number(arguments, *setNumber);
    const bool waits = waitsFor(csound, arguments, *wait);
    sets = PartialSets::of(csound, arguments);
    if (arguments.failed()) return arguments.report(csound);
    wanted = reading = false;
    report().begin(csound);
    return load.create(csound, kName, waits, csound->GetEnv(csound, "SSDIR"));
  }

  int perform(CSOUND* csound) {
    if (!load.exists()) return failUninitialised(csound, kName);
    wanted |= *trigger != 0;
    if (wanted && !reading) {
      load->file.set(path->data);
      load.start();
      wanted = false;
      reading = true;
    }
    report().tell(reading ? Status::busy : Status::idle);
    if (reading && !load->isBusy() && (load->failed() || sets->publish(set, load->partials))) {
      reading = false;
      report().tell(load->failed() ? Status::failed : Status::done, load->error());
    }
    return OK;
  }

  void deinit() { load.release(); }
};

const Registration kPartialload(entryOf<PartialloadOpcode>(kName, "kS", "Skij"));

}  // namespace
}  // namespace crossconv
