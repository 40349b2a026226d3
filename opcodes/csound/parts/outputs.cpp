// The window's Output group.

#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "dsp/parts/dry_stage.hpp"
#include "dsp/parts/output_stage.hpp"

namespace crossconv {
namespace {

struct MixPart {
  static constexpr const char* kName = "xcmix";
  struct Pins {
    MYFLT *left, *right;
    SoundPins wet, players[2];
    MYFLT *playersInDry, *delaySamples;
  };

  MixPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        playersInDry(numberFrom(pins.playersInDry, 2)),
        wet(binder, "wet", 0, 1),
        dry(binder, "dry", 0, 1),
        width(binder, "width", 0, 1),
        ownDry{{binder, "dry_1", 0, 1}, {binder, "dry_2", 0, 1}},
        pans{{binder, "pan_1", -1, 1}, {binder, "pan_2", -1, 1}},
        stage(binder.clock, arena),
        dryStage(binder.clock, arena) {}
  void reset() {
    stage.reset();
    dryStage.reset();
  }

  void perform(const Pins& pins) {
    stage.process(pins.left, pins.right, pins.wet.on(desk),
                  {wet() * (1 - desk.modulation.wetDip), width(), {desk.blips[0], desk.blips[1]}});
    const auto player = [&](int index) -> DryStage::Player {
      return {pins.players[index].on(desk), ownDry[index]() + (index < playersInDry ? dry() : 0),
              pans[index]()};
    };
    dryStage.addTo(pins.left, pins.right, {player(0), player(1)},
                   static_cast<Count>(within(*pins.delaySamples, 0, BlockDelay::kLongest, 0)));
  }

  const Desk& desk;
  int playersInDry;
  Knob wet, dry, width, ownDry[2], pans[2];
  MixStage stage;
  DryStage dryStage;
};

struct MasterPart : Stateless {
  static constexpr const char* kName = "xcmaster";
  struct Pins {
    MYFLT *outLeft, *outRight, *left, *right, *ceilingDb;
  };

  MasterPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        gain(binder, "output_db", -60, 12),
        leftMeter(binder, "output_meter_left"),
        rightMeter(binder, "output_meter_right"),
        stage({binder.clock, gainOfDb(within(*pins.ceilingDb, -120, 0, -1))}, arena) {}

  void perform(const Pins& pins) {
    stage.process(pins.outLeft, pins.outRight, pins.left, pins.right, gain.gain(),
                  1 - desk.panicFade);
    leftMeter.show(pins.outLeft);
    rightMeter.show(pins.outRight);
  }

  const Desk& desk;
  Knob gain;
  Meter leftMeter, rightMeter;
  MasterStage stage;
};

const Registration kMix(entryOf<PartOpcode<MixPart>>("xcmix", "aa", "aaaaaaiO"));
const Registration kMaster(entryOf<PartOpcode<MasterPart>>("xcmaster", "aa", "aaj"));

}  // namespace
}  // namespace crossconv
