#include <cstring>
#include <string_view>

#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/simd/kernels.hpp"

namespace crossconv {
namespace {

// Csound appends the folder of the .csd that it runs to this search path, and tells it nowhere
// else.
const char* csdFolder(CSOUND* csound) {
  const char* folders = csound->GetEnv(csound, "SSDIR");
  if (folders == nullptr) return "";
  const char* separator = std::strrchr(folders, ENVSEP);
  return separator != nullptr ? separator + 1 : folders;
}

const char* lookUp(CSOUND* csound, const char* key) {
  const std::string_view wanted = key;
  if (wanted == "version") return CROSSCONV_VERSION;
  if (wanted == "simd") return kernels().name;
  if (wanted == "folder") return csdFolder(csound);
  if (wanted == "liveconv" || wanted == "tvconv") {
    return Registration::hasTakenOver(csound, key) ? "crossconv" : "builtin";
  }
  return nullptr;
}

struct InfoOpcode : Opcode {
  STRINGDAT *value, *key;

  int init(CSOUND* csound) const {
    const char* name = key->data != nullptr ? key->data : "";
    const char* answer = lookUp(csound, name);
    if (answer == nullptr) {
      return csound->InitError(
          csound,
          "crossconvinfo: Skey must be version, simd, folder, liveconv or tvconv, not \"%s\"",
          name);
    }
    compat::setString(csound, *value, answer);
    return OK;
  }
};

const Registration kInfo(entryOf<InfoOpcode>("crossconvinfo", "S", "S"));

}  // namespace
}  // namespace crossconv
