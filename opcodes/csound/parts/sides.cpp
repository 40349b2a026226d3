// Between the stages, which have a mid and a side, and the convolvers for left and right.

#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"

namespace crossconv {
namespace {

struct DeskOnly : Stateless {
  template <class Pins>
  DeskOnly(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk), count(binder.clock.periodSamples) {}

  const Desk& desk;
  Count count;
};

struct SplitPart : DeskOnly {
  static constexpr const char* kName = "xcsplit";
  struct Pins {
    MYFLT *left, *right;
    SoundPins in;
  };
  using DeskOnly::DeskOnly;

  void perform(const Pins& pins) {
    desk.stereo.split(pins.left, pins.right, pins.in.on(desk), count);
  }
};

struct PowerPart : DeskOnly {
  static constexpr const char* kName = "xcpower";
  struct Pins {
    MYFLT* out;
    SoundPins in;
  };
  using DeskOnly::DeskOnly;

  void perform(const Pins& pins) { powerSignal(pins.out, pins.in.on(desk), count); }
};

struct RightPart : DeskOnly {
  static constexpr const char* kName = "xcright";
  struct Pins {
    MYFLT *starts, *drops, *leftStarts;
  };
  using DeskOnly::DeskOnly;

  void perform(const Pins& pins) {
    const Stereo& stereo = desk.stereo;
    if (stereo.drains) {
      *pins.starts = stereo.startsDraining ? -1 : 0;
    } else {
      *pins.starts = stereo.wakes ? 1 : *pins.leftStarts;
    }
    *pins.drops = stereo.drains || desk.panicDrops ? 1 : 0;
  }
};

const Registration kSplit(entryOf<PartOpcode<SplitPart>>("xcsplit", "aa", "aa"));
const Registration kPower(entryOf<PartOpcode<PowerPart>>("xcpower", "a", "aa"));
const Registration kRight(entryOf<PartOpcode<RightPart>>("xcright", "kk", "k"));

}  // namespace
}  // namespace crossconv
