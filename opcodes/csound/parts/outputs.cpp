// The window's Output group.

#include "csound/parts/part.hpp"
#include "dsp/parts/output_stage.hpp"
#include "dsp/parts/tone_stage.hpp"

namespace crossconv {
namespace {

struct TonePart : Stateless {
  static constexpr const char* kName = "xctone";
  struct Pins {
    MYFLT *out, *in;
  };

  TonePart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : brighten(binder, "brighten_db", 0, 24),
        highpass(binder, "highpass_hz", 20, 2000),
        lowpass(binder, "lowpass_hz", 200, 20000),
        shift(binder, "shift_hz", -20, 20),
        stage(binder.clock, arena) {}

  void perform(const Pins& pins) {
    stage.process(pins.out, pins.in, {brighten.gain(), highpass(), lowpass(), shift()});
  }

  Knob brighten, highpass, lowpass, shift;
  ToneStage stage;
};

struct MixPart {
  static constexpr const char* kName = "xcmix";
  struct Pins {
    MYFLT *left, *right, *wet, *dry;
  };

  MixPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        wet(binder, "wet", 0, 1),
        dry(binder, "dry", 0, 1),
        width(binder, "width", 0, 1),
        stage(binder.clock, arena) {}
  void reset() { stage.reset(); }

  void perform(const Pins& pins) {
    stage.process(pins.left, pins.right, pins.wet, pins.dry,
                  {wet(), dry(), width(), {desk.blips[0], desk.blips[1]}});
  }

  const Desk& desk;
  Knob wet, dry, width;
  MixStage stage;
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

const Registration kTone(entryOf<PartOpcode<TonePart>>("xctone", "a", "a"));
const Registration kMix(entryOf<PartOpcode<MixPart>>("xcmix", "aa", "aa"));
const Registration kMaster(entryOf<PartOpcode<MasterPart>>("xcmaster", "aa", "aaj"));

}  // namespace
}  // namespace crossconv
