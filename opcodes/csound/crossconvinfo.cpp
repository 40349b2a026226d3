#include <string_view>

#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/simd/kernels.hpp"

namespace crossconv {
namespace {

const char* lookUp(CSOUND* csound, const char* key) {
  const std::string_view wanted = key;
  if (wanted == "version") return CROSSCONV_VERSION;
  if (wanted == "simd") return kernels().name;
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
          csound, "crossconvinfo: Skey must be version, simd, liveconv or tvconv, not \"%s\"",
          name);
    }
    compat::setString(csound, *value, answer);
    return OK;
  }
};

const Registration kInfo(entryOf<InfoOpcode>("crossconvinfo", "S", "S"));

}  // namespace
}  // namespace crossconv
