#include <cerrno>
#include <fstream>
#include <stdexcept>

#include "background/file_name.hpp"
#include "background/partials/partials_file.hpp"
#include "background/partials/sdif_file.hpp"
#include "csound/partial_file_opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialsave";

struct Save : Task {
  explicit Save(SearchFolders searchFolders) : file(searchFolders) {}

  void prepare(const PartialSets& sets, Count set) { acquired = sets.acquire(set); }
  static bool deliver(const PartialSets& /*sets*/, Count /*set*/) { return true; }

  void run() override {
    // Released here and not by the opcode, whose note may end first.
    const std::unique_ptr<const Partials, void (*)(const Partials*)> held(acquired,
                                                                          PartialSets::release);
    if (held == nullptr) throw std::runtime_error("there is nothing to save");
    file.replace([&](const auto& path) {
      std::ofstream stream(path, std::ios::binary);
      if (stream) (isSdifName(file.asGiven()) ? writeSdif : writePartials)(stream, held->tracks());
      stream.close();
      if (!stream) throw std::runtime_error(std::generic_category().message(errno));
    });
  }

  FileName file;
  const Partials* acquired = nullptr;
};

const Registration kPartialsave(entryOf<PartialFileOpcode<Save, kName>>(kName, "kS", "Skij"));

}  // namespace
}  // namespace crossconv
