// The window's Input and Transients groups.

#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "dsp/parts/input_stage.hpp"
#include "dsp/parts/treble_shelf.hpp"
#include "dsp/transients/detector.hpp"

namespace crossconv {
namespace {

struct PlayersPart {
  static constexpr const char* kName = "xcplayers";
  struct Pins {
    SoundPins out1, out2;
    MYFLT *isStereo, *left, *right, *sideLeft, *sideRight;
  };

  PlayersPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        sidechain(binder, "sidechain"),
        stereo(binder, "stereo"),
        swap(binder, "swap"),
        gain1(binder, "gain_1_db", -60, 24),
        gain2(binder, "gain_2_db", -60, 24),
        meter1(binder, "input_meter_1"),
        meter2(binder, "input_meter_2"),
        stereoSwitch(binder.clock),
        stage(binder.clock, arena) {}
  void reset() { stage.reset(); }

  void perform(const Pins& pins) {
    desk.stereo = stereoSwitch.next(stereo.isOn() && sidechain.isOn());
    const SoundOut out1 = pins.out1.on(desk);
    const SoundOut out2 = pins.out2.on(desk);
    stage.process(out1, out2, {pins.left, pins.right, pins.sideLeft, pins.sideRight},
                  {sidechain(), swap(), gain1.gain(), gain2.gain(), desk.stereo.share});
    meter1.show(out1);
    meter2.show(out2);
    for (const MYFLT* in : {pins.left, pins.right, pins.sideLeft, pins.sideRight})
      desk.hear(in, count);
    *pins.isStereo = desk.stereo.runs ? 1 : 0;
  }

  Desk& desk;
  Count count;
  Switch sidechain, stereo, swap;
  Knob gain1, gain2;
  Meter meter1, meter2;
  StereoSwitch stereoSwitch;
  InputStage stage;
};

struct GatePart : Stateless {
  static constexpr const char* kName = "xcgate";
  struct Pins {
    SoundPins out, in;
    MYFLT *plays, *number;
  };

  GatePart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk), number(numberFrom(pins.number, 2)), gate(binder.clock) {}

  void perform(const Pins& pins) {
    gate.process(pins.out.on(desk), pins.in.on(desk), *pins.plays > 0,
                 number == 1 ? 1 - desk.modulation.inputDip : 1);
  }

  const Desk& desk;
  int number;
  Gate gate;
};

struct BrightenPart : Stateless {
  static constexpr const char* kName = "xcbrighten";
  struct Pins {
    SoundPins out, in;
    MYFLT* number;
  };

  BrightenPart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        lift(binder, "brighten_%d_db", 0, 24, numberFrom(pins.number, 2)),
        shelf(binder.clock) {}

  void perform(const Pins& pins) {
    shelf.process(pins.out.on(desk), pins.in.on(desk), lift.gain());
  }

  const Desk& desk;
  Knob lift;
  TrebleShelf shelf;
};

struct ListenPart {
  static constexpr const char* kName = "xclisten";
  struct Pins {
    MYFLT *transient, *in, *plays, *number;
  };

  ListenPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        number(numberFrom(pins.number, 2)),
        acts(binder, "transients_%d", number),
        monitor(binder, "monitor_%d", number),
        release(binder, "release_%d_seconds", 0.02, 1, number),
        rise(binder, "threshold_%d_db", 1, 24, number),
        floor(binder, "low_threshold_%d_db", -80, 0, number),
        minTime(binder, "min_time_%d_seconds", 0.03, 2, number),
        lamp(binder, "transient_light_%d", number),
        warming(binder.clock, kWarmSeconds),
        waiting(binder.clock, kWaitSeconds),
        detector({binder.clock.sampleRate, 1}, arena) {}
  void reset() { detector.reset(); }

  void perform(const Pins& pins) {
    // The light flashes with the switch off too, so that the detector can be set before it acts.
    const bool isNeeded = acts.isOn() || monitor.isOn() || desk.windowIsOpen();
    const bool isCold = warming.next(!isNeeded);
    const bool rises =
        isNeeded &&
        detector.process(nullptr, pins.in, {release(), rise(), floor(), minTime()}, count) &&
        !isCold;
    const bool found = waiting.next(rises) && *pins.plays > 0 && !desk.attackMayBeSpill[number - 1];
    if (found) waiting.end();
    if (isNeeded && hasRested) detector.reset();
    hasRested = !isNeeded;
    lamp.show(found);
    desk.blips[number - 1] = found && monitor.isOn();
    *pins.transient = found && acts.isOn() ? 1 : 0;
  }

  /// To a detector that wakes up, the sound that is there is an attack.
  static constexpr double kWarmSeconds = 0.03;
  /// A soft attack takes a moment to prove that it is neither noise nor spill.
  static constexpr double kWaitSeconds = 0.06;

  Desk& desk;
  Count count;
  int number;
  Switch acts, monitor;
  Knob release, rise, floor, minTime;
  Lamp lamp;
  Hold warming, waiting;
  bool hasRested = false;
  TransientDetector detector;
};

const Registration kPlayers(entryOf<PartOpcode<PlayersPart>>("xcplayers", "aaaak", "aaaa"));
const Registration kGate(entryOf<PartOpcode<GatePart>>("xcgate", "aa", "aaki"));
const Registration kBrighten(entryOf<PartOpcode<BrightenPart>>("xcbrighten", "aa", "aai"));
const Registration kListen(entryOf<PartOpcode<ListenPart>>("xclisten", "k", "aki"));

}  // namespace
}  // namespace crossconv
