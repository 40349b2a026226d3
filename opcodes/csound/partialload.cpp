#include <cerrno>
#include <fstream>
#include <stdexcept>

#include "background/file_name.hpp"
#include "background/partials/description.hpp"
#include "background/partials/partials_file.hpp"
#include "background/partials/pitch.hpp"
#include "background/partials/sdif_file.hpp"
#include "csound/partial_file_opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialload";

struct Load : Task {
  explicit Load(SearchFolders searchFolders) : file(searchFolders) {}

  static void prepare(const PartialSets& /*sets*/, Count /*set*/) {}
  bool deliver(PartialSets& sets, Count set) { return sets.publish(set, partials); }

  void run() override {
    const std::filesystem::path path = file.find();
    try {
      std::ifstream stream(path, std::ios::binary);
      if (!stream) throw std::runtime_error(std::generic_category().message(errno));
      partials = std::make_unique<Partials>(isSdifName(path) ? readSdif(stream, abandoned())
                                                             : readPartials(stream, abandoned()));
      describe(*partials, findPitch(*partials));
    } catch (const std::runtime_error& cause) {
      throw std::runtime_error("cannot read " + path.filename().u8string() + ": " + cause.what());
    }
  }

  FileName file;
  std::unique_ptr<Partials> partials;
};

const Registration kPartialload(entryOf<PartialFileOpcode<Load, kName>>(kName, "kS", "Skij"));

}  // namespace
}  // namespace crossconv
