// dynconvolver's parts, and the early phrase that liveconvolver has too.

#include "csound/parts/kept.hpp"
#include "csound/parts/part.hpp"
#include "csound/played_table.hpp"
#include "dsp/parts/cross_filter.hpp"
#include "dsp/parts/input_shaper.hpp"
#include "dsp/parts/step_planner.hpp"

namespace crossconv {
namespace {

struct ShapePart {
  static constexpr const char* kName = "xcshape";
  struct Pins {
    MYFLT *out, *in, *transient, *number;
  };

  ShapePart(const Binder& binder, const Pins& pins, Arena& arena)
      : number(numberFrom(pins.number, 2)),
        decay(binder, "decay_%d_seconds", 0.005, 1, number),
        transientGain(binder, "transient_%d", 0, 1, number),
        sustainGain(binder, "sustain_%d", 0, 1, number),
        highpass(binder, "highpass_%d_hz", 20, 5000, number),
        lowpass(binder, "lowpass_%d_hz", 200, 20000, number),
        shaper(binder.clock, arena) {}
  void reset() { shaper.reset(); }

  void perform(const Pins& pins) {
    shaper.process(
        pins.out, pins.in,
        {*pins.transient > 0, decay(), transientGain(), sustainGain(), highpass(), lowpass()});
  }

  int number;
  Knob decay, transientGain, sustainGain, highpass, lowpass;
  InputShaper shaper;
};

struct StepsPart {
  static constexpr const char* kName = "xcsteps";
  struct Pins {
    MYFLT *gains[2], *lengths[2], *loading, *recording, *hasResponse, *seconds;
    MYFLT *in, *transient, *beat, *beatSeconds, *tables[2];
  };

  struct Buffer {
    Buffer(const Binder& binder, const Pins& pins, int index)
        : table(binder.table(pins.tables[index], binder.clock.wholePeriods(kLongestSeconds))),
          lamp(binder, "buffer_light_%d", index + 1),
          meter(binder, "buffer_meter_%d", index + 1),
          ramper(binder.clock) {}

    PlayedTable table;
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

  void restore(const std::array<double*, 2>& tables) {
    if (const char* text = keptHold.offered()) hold.set(std::strcmp(text, "on") == 0);
    if (const Sound* sound = keptTake.arrival()) {
      planner.restore(tables, sound->channels.front().data(), sound->frames());
      keptTake.accept(planner.responses());
    }
  }

  void keep(const std::array<double*, 2>& tables, bool holds) {
    keptHold.set(holds ? "on" : "off");
    const int index = planner.inUse();
    if (index == StepPlanner::kNone) return keptTake.keepNothing();
    if (index == planner.recording()) return;
    keptTake.keep<double>(planner.responses(), planner.buffer(index).writtenSamples,
                          {tables[index]});
  }

  double stepSeconds(double beatSeconds) {
    if (!wholeBeats.isOn()) return length();
    // Triggers that come faster than the beat set the unit.
    const double unit = within(beatSeconds, 0.01, 1000, 1) * beatUnit();
    const double units = std::min(std::round(length() / unit), std::floor(kLongestSeconds / unit));
    return std::min(std::max(units, 1.0) * unit, kLongestSeconds);
  }

  bool perform(const Pins& pins) {
    const std::array tables{buffers[0].table.find(csound), buffers[1].table.find(csound)};
    if (tables[0] == nullptr || tables[1] == nullptr) return false;
    restore(tables);
    update.read();
    const bool holds = hold.read();
    const double seconds = stepSeconds(*pins.beatSeconds);
    planner.process(tables, pins.in,
                    {seconds, fadeIn(), fadeOut(), crossfade(), floor.gain(), wholeBeats.isOn(),
                     onTransient.isOn(), waits.isOn(), holds, update.isPressed(),
                     *pins.transient > 0, *pins.beat > 0, desk.panicDrops});
    keep(tables, holds);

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
    MYFLT *out, *keptSeconds, *in, *hasResponse, *number;
  };

  EarlyPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        floor(binder, "low_threshold_%d_db", -80, 0, numberFrom(pins.number, 2)),
        phrase(binder.clock, arena) {}

  void perform(const Pins& pins) {
    phrase.process(pins.out, pins.in, floor.gain(), *pins.hasResponse > 0, desk.panicDrops);
    *pins.keptSeconds = phrase.keptSeconds();
  }

  const Desk& desk;
  Knob floor;
  EarlyPhrase phrase;
};

struct CrossPart {
  static constexpr const char* kName = "xccross";
  struct Pins {
    MYFLT *out, *angle, *isHeard, *frameSamples, *a, *b;
  };

  CrossPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        blend(binder, "cross_filter", 0, 1),
        angle(binder.clock),
        filter(binder.clock, arena) {
    *pins.frameSamples = static_cast<MYFLT>(filter.frameSamples());
  }
  void reset() { filter.reset(); }

  void perform(const Pins& pins) {
    const Ramp radians = angle.next(blend() * kPi / 2);
    const bool isHeard = !radians.staysAt(0);
    // A panic lasts longer than the frames ring.
    filter.process(pins.out, pins.a, pins.b, isHeard && !desk.panicDrops);
    for (Count i = 0; i < count; ++i) pins.angle[i] = radians[i];
    *pins.isHeard = isHeard ? 1 : 0;
  }

  const Desk& desk;
  Count count;
  Knob blend;
  SmoothGain angle;
  CrossFilter filter;
};

const Registration kShape(entryOf<PartOpcode<ShapePart>>("xcshape", "a", "aki"));
const Registration kSteps(entryOf<PartOpcode<StepsPart>>("xcsteps", "aakkkkkk", "akkkii"));
const Registration kEarly(entryOf<PartOpcode<EarlyPart>>("xcearly", "ak", "aki"));
const Registration kCross(entryOf<PartOpcode<CrossPart>>("xccross", "aaki", "aa"));

}  // namespace
}  // namespace crossconv
