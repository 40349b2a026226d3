#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/level/whitener.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "whiten";

struct PlainArguments : Opcode {
  MYFLT *out, *in, *amount;
};

struct BandArguments : PlainArguments {
  ARRAYDAT* noisy;
};

template <class Arguments>
struct WhitenOpcode : Arguments {
  Hosted<Whitener> whitener;

  int init(CSOUND* csound) {
    whitener.create(csound, {compat::sampleRate(csound, this->h)});
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!whitener.exists()) return this->failUninitialised(csound, kName);
    if constexpr (std::is_same_v<Arguments, BandArguments>) {
      const compat::Table bands = compat::valuesOf(*this->noisy);
      whitener->setNoisiness(bands.samples, bands.length);
    }
    const Period now = this->period();
    whitener->process(this->out + now.first, this->in + now.first, *this->amount, now.count);
    now.silenceTheRest(this->out);
    whitener.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kWhiten(entryOf<WhitenOpcode<PlainArguments>>(kName, "a", "ak"));
const Registration kWhitenBands(entryOf<WhitenOpcode<BandArguments>>(kName, "a", "akk[]"));

}  // namespace
}  // namespace crossconv
