#include <cmath>

#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"
#include "csound/registry.hpp"
#include "dsp/partials/partial_player.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "partialplay";

struct PartialplayOpcode : Opcode {
  static constexpr int kAccess = PartialSets::kReads;

  MYFLT *left, *right, *position, *setNumber, *seek, *speed, *transpose, *wave, *formants, *darken,
      *residualDb;

  Hosted<PartialPlayer> player;
  PartialSets* sets;
  Count set;
  bool isPlaying;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    set = PartialSets::number(arguments, *setNumber);
    sets = PartialSets::of(csound, arguments);
    if (arguments.failed()) return arguments.report(csound);
    player.create(csound, {compat::sampleRate(csound, h), csound->Get0dBFS(csound)});
    isPlaying = true;
    return OK;
  }

  int perform(CSOUND* csound) {
    if (!isPlaying) return failUninitialised(csound, kName);
    const Period now = period();
    const PartialPlayer::Controls controls{
        sets->current(set),
        within(*seek, -1e6, 1e6, 0),
        within(*speed, -16, 16, 0),
        std::exp2(within(*transpose, -96, 96, 0) / 12),
        static_cast<Waveform>(std::lround(within(*wave, 0, 2, 0))),
        {within(*formants, 0, 1, 0), within(*darken, 0, 24, 0),
         std::pow(10, within(*residualDb, -200, 24, 0) / 20)}};
    player->process(left + now.first, right + now.first, controls, now.count);
    now.silenceTheRest(left);
    now.silenceTheRest(right);
    *position = player->positionSeconds();
    return OK;
  }

  void deinit() {
    if (isPlaying) player->release();
    isPlaying = false;
  }
};

const Registration kPartialplay(entryOf<PartialplayOpcode>(kName, "aak", "ikkOOOOO"));

}  // namespace
}  // namespace crossconv
