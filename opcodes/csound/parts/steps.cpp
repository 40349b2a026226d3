// dynconvolver's parts, and the early phrase that liveconvolver has too.

#include "csound/parts/kept.hpp"
#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "csound/played_table.hpp"
#include "dsp/parts/cross_filter.hpp"
#include "dsp/parts/input_shaper.hpp"
#include "dsp/parts/step_planner.hpp"

namespace crossconv {
namespace {

struct ShapePart {
  static constexpr const char* kName = "xcshape";
  struct Pins {
    SoundPins out, in;
    MYFLT *transient, *number;
  };

  ShapePart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        number(numberFrom(pins.number, 2)),
        decay(binder, "decay_%d_seconds", 0.005, 1, number),
        transientGain(binder, "transient_%d", 0, 1, number),
        sustainGain(binder, "sustain_%d", 0, 1, number),
        highpass(binder, "highpass_%d_hz", 20, 5000, number),
        lowpass(binder, "lowpass_%d_hz", 200, 20000, number),
        shapers{{binder.clock, arena}, {binder.clock, arena}} {}
  void reset() {
    for (InputShaper& shaper : shapers) shaper.reset();
  }

  void perform(const Pins& pins) {
    const InputShaper::Controls controls{*pins.transient > 0, decay(),    transientGain(),
                                         sustainGain(),       highpass(), lowpass()};
    eachChannel(pins.out.on(desk), pins.in.on(desk),
                [&](double* to, const double* from, int channel) {
                  shapers[channel].process(to, from, controls);
                });
  }

  const Desk& desk;
  int number;
  Knob decay, transientGain, sustainGain, highpass, lowpass;
  InputShaper shapers[2];
};

struct StepsPart {
  static constexpr const char* kName = "xcsteps";
  struct Pins {
    MYFLT *gains[2], *lengths[2], *loading, *recording, *hasResponse, *seconds;
    MYFLT *left, *right, *transient, *beat, *beatSeconds, *tables[2], *rightTables[2];
  };

  struct Buffer {
    Buffer(const Binder& binder, const Pins& pins, int index)
        : table(binder.table(pins.tables[index], binder.clock.wholePeriods(kLongestSeconds))),
          rightTable(binder.table(pins.rightTables[index], table.length)),
          lamp(binder, "buffer_light_%d", index + 1),
          meter(binder, "buffer_meter_%d", index + 1),
          ramper(binder.clock) {}

    PlayedTable table, rightTable;
    Lamp lamp;
    Display meter;
    Ramper ramper;
  };

  StepsPart(const Binder& binder, const Pins& pins, Arena& arena)
      : csound(binder.csound),
        desk(binder.desk),
        clock(binder.clock),
        length(binder, "length_seconds", 0.05, kLongestSeconds),
        fadeIn(binder, "fade_in_seconds", 0, 3),
        fadeOut(binder, "fade_out_seconds", 0.02, 3),
        crossfade(binder, "crossfade_seconds", 0.005, 2),
        floor(binder, "low_threshold_2_db", -80, 0),
        beatUnit(binder, "beats", 0.25, 1),
        wholeBeats(binder, "whole_beats"),
        onTransient(binder, "start_on_transient"),
        waits(binder, "wait_for_take"),
        update(binder, "update", 1),
        hold(binder, "hold", 2),
        redraw(binder.clock),
        buffers{{binder, pins, 0}, {binder, pins, 1}},
        keptTake(binder, "kept_take"),
        keptHold(binder, "kept_hold"),
        planner(binder.clock, arena) {}
  void reset() { planner.reset(); }
  void begin(CSOUND* instance) {
    keptTake.begin(instance);
    keptHold.begin(instance);
  }
  void deinit() {
    keptTake.end();
    keptHold.end();
  }

  void restore(const StepPlanner::Channel& left, const StepPlanner::Channel& right) {
    if (const char* text = keptHold.offered()) hold.set(std::strcmp(text, "on") == 0);
    if (const Sound* sound = keptTake.arrival()) {
      planner.restore(left, right, channelsOf(*sound), sound->frames());
      keptTake.accept(planner.responses());
    }
  }

  void keep(const StepPlanner::Channel& left, const StepPlanner::Channel& right, bool holds) {
    keptHold.set(holds ? "on" : "off");
    const int index = planner.inUse();
    if (index == StepPlanner::kNone) return keptTake.keepNothing();
    if (index == planner.recording()) return;
    keptTake.keep(planner.responses(), planner.buffer(index).writtenSamples,
                  LeftRight<const double>{left.tables[index], right.tables[index]});
  }

  double stepSeconds(double beatSeconds) {
    if (!wholeBeats.isOn()) return length();
    // Triggers that come faster than the beat set the unit.
    const double unit = within(beatSeconds, 0.01, 1000, 1) * beatUnit();
    const double units = std::min(std::round(length() / unit), std::floor(kLongestSeconds / unit));
    return std::min(std::max(units, 1.0) * unit, kLongestSeconds);
  }

  bool perform(const Pins& pins) {
    const StepPlanner::Channel left{{buffers[0].table.find(csound), buffers[1].table.find(csound)},
                                    pins.left};
    const StepPlanner::Channel right{
        {buffers[0].rightTable.find(csound), buffers[1].rightTable.find(csound)},
        desk.stereo.runs ? pins.right : nullptr};
    for (const int index : {0, 1}) {
      if (left.tables[index] == nullptr || right.tables[index] == nullptr) return false;
    }
    restore(left, right);
    update.read();
    const bool holds = hold.read();
    const double seconds = stepSeconds(*pins.beatSeconds);
    planner.process(left, right,
                    {seconds, fadeIn(), fadeOut(), crossfade(), floor.gain(), wholeBeats.isOn(),
                     onTransient.isOn(), waits.isOn(), holds, update.isPressed(),
                     *pins.transient > 0, *pins.beat > 0, desk.panicDrops});
    keep(left, right, holds);

    const bool redraws = redraw.next();
    for (const int index : {0, 1}) {
      const auto [share, written] = planner.buffer(index);
      // Two takes are unrelated, so the crossfade keeps the power.
      const Ramp gain = buffers[index].ramper.to(share == 1 ? 1 : std::sin(share * kPi / 2));
      for (Count i = 0; i < clock.periodSamples; ++i) pins.gains[index][i] = gain[i];
      *pins.lengths[index] = static_cast<MYFLT>(written);
      buffers[index].lamp.show(share > 0);
      if (redraws) {
        buffers[index].meter.show(
            std::min(*pins.lengths[index] / (seconds * clock.sampleRate), 1.0));
      }
    }
    *pins.recording = planner.recording() + 1;
    *pins.loading = planner.loading() + 1;
    *pins.hasResponse = planner.buffer(0).share + planner.buffer(1).share > 0 ? 1 : 0;
    *pins.seconds = seconds * (waits.isOn() ? 2 : 1);
    return true;
  }

  CSOUND* csound;
  const Desk& desk;
  Clock clock;
  Knob length, fadeIn, fadeOut, crossfade, floor, beatUnit;
  Switch wholeBeats, onTransient, waits;
  Button update;
  Latch hold;
  RedrawClock redraw;
  Buffer buffers[2];
  KeptSound keptTake;
  KeptText keptHold;
  StepPlanner planner;
};

struct EarlyPart : Stateless {
  static constexpr const char* kName = "xcearly";
  struct Pins {
    SoundPins out;
    MYFLT* keptSeconds;
    SoundPins in;
    MYFLT *hasResponse, *number;
  };

  EarlyPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        floor(binder, "low_threshold_%d_db", -80, 0, numberFrom(pins.number, 2)),
        phrase(binder.clock, arena) {}

  void perform(const Pins& pins) {
    phrase.process(pins.out.on(desk), pins.in.on(desk), floor.gain(), *pins.hasResponse > 0,
                   desk.panicDrops);
    *pins.keptSeconds = phrase.keptSeconds();
  }

  const Desk& desk;
  Knob floor;
  EarlyPhrase phrase;
};

struct CrossPart {
  static constexpr const char* kName = "xccross";
  struct Pins {
    SoundPins out;
    MYFLT *angle, *isHeard, *frameSamples, *leftA, *rightA, *leftB, *rightB;
  };

  CrossPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        blend(binder, "cross_filter", 0, 1),
        angle(binder.clock),
        left(binder.clock, arena),
        right(binder.clock, arena) {
    *pins.frameSamples = static_cast<MYFLT>(left.frameSamples());
  }
  void reset() {
    left.reset();
    right.reset();
  }

  void perform(const Pins& pins) {
    const Ramp radians = angle.next(blend() * kPi / 2);
    const bool isHeard = !radians.staysAt(0);
    // A panic lasts longer than the frames ring.
    const bool isOn = isHeard && !desk.panicDrops;
    left.process(pins.out.mid, pins.leftA, pins.leftB, isOn);
    // In mono it only keeps its frames in step.
    right.process(pins.out.side, pins.rightA, pins.rightB,
                  isOn && desk.stereo.runs && !desk.stereo.drains);
    if (desk.stereo.runs) desk.stereo.join(pins.out.on(desk), pins.out.mid, pins.out.side, count);
    for (Count i = 0; i < count; ++i) pins.angle[i] = radians[i];
    *pins.isHeard = isHeard ? 1 : 0;
  }

  const Desk& desk;
  Count count;
  Knob blend;
  SmoothGain angle;
  CrossFilter left, right;
};

struct BlendPart : Stateless {
  static constexpr const char* kName = "xcblend";
  struct Pins {
    SoundPins out, first, second;
    MYFLT* angle;
  };

  BlendPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk), count(binder.clock.periodSamples) {}

  void perform(const Pins& pins) {
    for (Count i = 0; i < count; ++i) {
      const double first = std::cos(pins.angle[i]);
      const double second = std::sin(pins.angle[i]);
      pins.out.mid[i] = pins.first.mid[i] * first + pins.second.mid[i] * second;
      if (!desk.stereo.runs) continue;
      pins.out.side[i] = pins.first.side[i] * first + pins.second.side[i] * second;
    }
  }

  const Desk& desk;
  Count count;
};

const Registration kBlend(entryOf<PartOpcode<BlendPart>>("xcblend", "aa", "aaaaa"));
const Registration kShape(entryOf<PartOpcode<ShapePart>>("xcshape", "aa", "aaki"));
const Registration kSteps(entryOf<PartOpcode<StepsPart>>("xcsteps", "aakkkkkk", "aakkkiiii"));
const Registration kEarly(entryOf<PartOpcode<EarlyPart>>("xcearly", "aak", "aaki"));
const Registration kCross(entryOf<PartOpcode<CrossPart>>("xccross", "aaaki", "aaaa"));

}  // namespace
}  // namespace crossconv
