#include "csound/opcode.hpp"
#include "csound/registry.hpp"
#include "dsp/stage/own_sound.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "ownsound";

struct PlainOutputs : Opcode {
  MYFLT *own[2], *plays[2];
};

struct BandOutputs : PlainOutputs {
  ARRAYDAT* noisy[2];
};

template <class Outputs, Count kInputs>
struct OwnSoundOpcode : Outputs {
  static constexpr bool kHasBands = std::is_same_v<Outputs, BandOutputs>;

  /// The microphones, and then the loudspeakers.
  MYFLT* in[kInputs];

  Hosted<OwnSound> sound;

  int init(CSOUND* csound) {
    sound.create(csound, {compat::sampleRate(csound, this->h), csound->Get0dBFS(csound)});
    for (Count i = 0; i < 2; ++i) {
      *this->plays[i] = 0;
      if constexpr (kHasBands) compat::makeRow(csound, *this->noisy[i], kStageBands);
    }
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!sound.exists()) return this->failUninitialised(csound, kName);
    const Period now = this->period();
    LeftRight<const double> played{};
    if constexpr (kInputs > 2) played = {in[2] + now.first, in[kInputs - 1] + now.first};
    sound->process(this->own[0] + now.first, this->own[1] + now.first, in[0] + now.first,
                   in[1] + now.first, played, now.count);
    for (Count i = 0; i < 2; ++i) {
      const Presence& presence = sound->presence(i);
      now.silenceTheRest(this->own[i]);
      *this->plays[i] = presence.plays() ? 1 : 0;
      if constexpr (kHasBands) {
        // The orchestra may have made the array shorter since.
        const compat::Table bands = compat::valuesOf(*this->noisy[i]);
        std::copy_n(presence.noisiness().begin(), std::min(bands.length, kStageBands),
                    bands.samples);
      }
    }
    sound.warnOnceOfNonFinite(csound, kName);
    return OK;
  }
};

const Registration kOwnSound(entryOf<OwnSoundOpcode<PlainOutputs, 2>>(kName, "aakk", "aa"));
const Registration kInHall(entryOf<OwnSoundOpcode<PlainOutputs, 4>>(kName, "aakk", "aaaa"));
const Registration kOwnSoundBands(entryOf<OwnSoundOpcode<BandOutputs, 2>>(kName, "aakkk[]k[]",
                                                                          "aa"));
const Registration kBandsInHall(entryOf<OwnSoundOpcode<BandOutputs, 4>>(kName, "aakkk[]k[]",
                                                                        "aaaa"));

}  // namespace
}  // namespace crossconv
