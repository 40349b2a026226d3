// Where laivconv and tvconvolver cut their inputs, and what they freeze.

#include "dsp/parts/segments.hpp"

#include "csound/parts/kept.hpp"
#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "dsp/parts/freezer.hpp"

namespace crossconv {
namespace {

/// The longest segment of each of laivconv's inputs.
class LengthKnobs {
 public:
  explicit LengthKnobs(const Binder& binder)
      : first_(binder, "length_seconds", 0.05, kLongestSeconds),
        second_(binder, "length_2_seconds", 0.01, kLongestSeconds),
        differ_(binder, "own_length_2") {}

  double seconds(int number) { return number == 2 && differ_.isOn() ? second_() : first_(); }
  double longerSeconds() { return std::max(seconds(1), seconds(2)); }

 private:
  Knob first_, second_;
  Switch differ_;
};

struct CutsPart : Stateless {
  static constexpr const char* kName = "xccuts";
  struct Pins {
    MYFLT *starts, *lengthSamples, *blockSamples, *transient, *beat;
  };

  CutsPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk),
        lengths(binder),
        blockEntry(binder, "block_size", 1, 8),
        onBeat(binder, "beat_cuts"),
        cut(binder, "cut", 1),
        lamp(binder, "segment_light"),
        clock(binder.clock) {}

  void perform(const Pins& pins) {
    cut.read();
    const Count block = blockEntry.whole() == 1 ? 0 : 16 << blockEntry.whole();
    const bool cuts = *pins.transient > 0 || cut.isPressed() || (*pins.beat > 0 && onBeat.isOn());
    // Panic leaves one process, and makes it an empty one.
    const bool starts =
        clock.next({lengths.longerSeconds(), block, cuts, panic.rises(desk.panicDrops)});
    lamp.show(starts);
    *pins.starts = starts ? 1 : 0;
    *pins.lengthSamples = static_cast<MYFLT>(clock.lengthSamples());
    *pins.blockSamples = static_cast<MYFLT>(block);
  }

  const Desk& desk;
  LengthKnobs lengths;
  Knob blockEntry;
  Switch onBeat;
  Button cut;
  Lamp lamp;
  Edge panic;
  SegmentClock clock;
};

struct SkipPart : Stateless {
  static constexpr const char* kName = "xcskip";
  struct Pins {
    SoundPins out, in;
    MYFLT *starts, *number;
  };

  SkipPart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        number(numberFrom(pins.number, 2)),
        sampleRate(binder.clock.sampleRate),
        lengths(binder),
        gate(binder.clock) {}

  void perform(const Pins& pins) {
    const double seconds = lengths.seconds(number);
    gate.process(pins.out.on(desk), pins.in.on(desk), *pins.starts > 0,
                 seconds < lengths.longerSeconds() ? seconds * sampleRate : INFINITY);
  }

  const Desk& desk;
  int number;
  double sampleRate;
  LengthKnobs lengths;
  SegmentGate gate;
};

struct DelayPart : BlockDelay {
  static constexpr const char* kName = "xcdelay";
  struct Pins {
    SoundPins out, in;
    MYFLT* samples;
  };

  DelayPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : BlockDelay(binder.clock, arena), desk(binder.desk) {}

  void perform(const Pins& pins) {
    process(pins.out.on(desk), pins.in.on(desk),
            static_cast<Count>(within(*pins.samples, 0, kLongest, 0)));
  }

  const Desk& desk;
};

struct RestartsPart : Stateless {
  static constexpr const char* kName = "xcrestarts";
  struct Pins {
    MYFLT *starts, *lengthSamples, *freezes[2], *transients[2], *beat;
  };

  RestartsPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk),
        length(binder, "length_seconds", 0.05, kLongestSeconds),
        onBeat(binder, "beat_restarts"),
        atBorder(binder, "freeze_at_border"),
        restart(binder, "restart", 3),
        freezes{{binder, "freeze_1", 1}, {binder, "freeze_2", 2}},
        position(binder, "position_meter"),
        redraw(binder.clock),
        clock(binder.clock) {}

  void perform(const Pins& pins) {
    restart.read();
    bool cuts =
        calm.rises(!desk.panicDrops) || restart.isPressed() || (*pins.beat > 0 && onBeat.isOn());
    for (const int input : {0, 1}) {
      const bool isOn = freezes[input].read();
      cuts |= freezing[input].rises(isOn) && !atBorder.isOn();
      // A frozen player may play on without disturbing the loop.
      cuts |= *pins.transients[input] > 0 && !isOn;
      *pins.freezes[input] = isOn ? 1 : 0;
    }
    *pins.starts = clock.next({length(), 0, false, cuts}) ? 1 : 0;
    *pins.lengthSamples = static_cast<MYFLT>(clock.lengthSamples());
    if (redraw.next()) position.show(clock.filledShare());
  }

  const Desk& desk;
  Knob length;
  Switch onBeat, atBorder;
  Button restart;
  Latch freezes[2];
  Edge freezing[2], calm;
  Display position;
  RedrawClock redraw;
  SegmentClock clock;
};

struct FreezePart : Stateless {
  static constexpr const char* kName = "xcfreeze";
  struct Pins {
    SoundPins out;
    MYFLT* isFrozen;
    SoundPins in;
    MYFLT *freezes, *starts, *lengthSamples, *number;
  };

  FreezePart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        longest(binder.clock.wholePeriods(kLongestSeconds)),
        atBorder(binder, "freeze_at_border"),
        fade(binder, "fade_seconds", 0.005, 1),
        lamp(binder, "frozen_light_%d", numberFrom(pins.number, 2)),
        button(binder, "freeze_%d", numberFrom(pins.number, 2), true),
        kept(binder, "kept_freeze_%d", numberFrom(pins.number, 2)),
        freezer(binder.clock, arena) {}
  void begin(CSOUND* csound) { kept.begin(csound); }
  void deinit() { kept.end(); }

  void perform(const Pins& pins) {
    const Sound* restored = kept.arrival();
    if (restored != nullptr) {
      freezer.restore(channelsOf(*restored), restored->frames());
      kept.accept(freezer.snapshots());
      button.show(1);
    }
    freezer.process(pins.out.on(desk), pins.in.on(desk),
                    {*pins.freezes > 0 || restored != nullptr, *pins.starts > 0, atBorder.isOn(),
                     lengthOrLongest(*pins.lengthSamples, longest), fade(), desk.panicDrops});
    if (!freezer.isFrozen()) {
      kept.keepNothing();
    } else if (const auto snapshot = freezer.snapshot(); snapshot.mid != nullptr) {
      kept.keep(freezer.snapshots(), freezer.snapshotSamples(), snapshot);
    }
    lamp.show(freezer.isFrozen());
    *pins.isFrozen = freezer.isFrozen() ? 1 : 0;
  }

  const Desk& desk;
  Count longest;
  Switch atBorder;
  Knob fade;
  Lamp lamp;
  Display button;
  KeptSound kept;
  Freezer freezer;
};

const Registration kCuts(entryOf<PartOpcode<CutsPart>>("xccuts", "kkk", "kk"));
const Registration kSkip(entryOf<PartOpcode<SkipPart>>("xcskip", "aa", "aaki"));
const Registration kDelay(entryOf<PartOpcode<DelayPart>>("xcdelay", "aa", "aak"));
const Registration kRestarts(entryOf<PartOpcode<RestartsPart>>("xcrestarts", "kkkk", "kkk"));
const Registration kFreeze(entryOf<PartOpcode<FreezePart>>("xcfreeze", "aak", "aakkki"));

}  // namespace
}  // namespace crossconv
