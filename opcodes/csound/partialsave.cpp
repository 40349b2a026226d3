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

constexpr const char* kName = "partialsave";

struct Save : Task {
  void run() override {
    // Released here and not by the opcode, whose note may end first.
    const std::unique_ptr<const Partials, void (*)(const Partials*)> held(acquired,
                                                                          PartialSets::release);
    if (held == nullptr) throw std::runtime_error("there is nothing to save");
    file.replace([&](const auto& path) {
      std::ofstream text(path, std::ios::binary);
      if (text) writePartials(text, held->tracks());
      text.close();
      if (!text) throw std::runtime_error(std::generic_category().message(errno));
    });
  }

  FileName file{nullptr};
  const Partials* acquired = nullptr;
};

struct PartialsaveOpcode : Opcode {
  MYFLT* status;
  STRINGDAT *message, *path;
  MYFLT *trigger, *setNumber, *wait;

  HostedTask<Save> save;
  PartialSets* sets;
  Count set;
  bool wanted, writing;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    set = PartialSets::number(arguments, *setNumber);
    const bool waits = waitsFor(csound, arguments, *wait);
    sets = PartialSets::of(csound, arguments);
    if (arguments.failed()) return arguments.report(csound);
    wanted = writing = false;
    report().begin(csound);
    return save.create(csound, kName, waits);
  }

  int perform(CSOUND* csound) {
    if (!save.exists()) return failUninitialised(csound, kName);
    wanted |= *trigger != 0;
    if (wanted && !writing) {
      save->file.set(path->data);
      save->acquired = sets->acquire(set);
      save.start();
      wanted = false;
      writing = true;
    }
    report().tell(writing ? Status::busy : Status::idle);
    if (writing && !save->isBusy()) {
      writing = false;
      report().tell(save->failed() ? Status::failed : Status::done, save->error());
    }
    return OK;
  }

  void deinit() { save.release(); }
};

const Registration kPartialsave(entryOf<PartialsaveOpcode>(kName, "kS", "Skij"));

}  // namespace
}  // namespace crossconv
