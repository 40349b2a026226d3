// The functions that Csound looks for in a plugin library.

#include "csound/registry.hpp"
#include "dsp/engine/block_transform.hpp"
#include "dsp/partials/overtones.hpp"
#include "instruments/catalogue.hpp"

extern "C" {

PUBLIC int csoundModuleCreate(CSOUND* /*csound*/) {
  // Init passes run in the audio thread, so the plans and tables are made now.
  crossconv::BlockTransform::ofSize(crossconv::BlockTransform::kSmallestSize);
  crossconv::Overtones::of(crossconv::Waveform::sine);
  crossconv::catalogue();
  return OK;
}

PUBLIC int csoundModuleInit(CSOUND* csound) { return crossconv::Registration::installAll(csound); }

PUBLIC int csoundModuleInfo() { return crossconv::compat::kModuleInfo; }
}
