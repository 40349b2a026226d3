// The functions that Csound looks for in a plugin library.

#include "csound/registry.hpp"
#include "dsp/engine/block_transform.hpp"

extern "C" {

PUBLIC int csoundModuleCreate(CSOUND* /*csound*/) {
  // Init passes run in the audio thread, so the plans are made now.
  crossconv::BlockTransform::ofSize(crossconv::BlockTransform::kSmallestSize);
  return OK;
}

PUBLIC int csoundModuleInit(CSOUND* csound) { return crossconv::Registration::installAll(csound); }

PUBLIC int csoundModuleInfo() {
  return (CS_APIVERSION << 16) + (CS_APISUBVER << 8) + static_cast<int>(sizeof(MYFLT));
}
}
