// liveconvolver's LFOs.

#include "csound/parts/part.hpp"

namespace crossconv {
namespace {

class LfoRow {
 public:
  LfoRow(const Binder& binder, int number)
      : target_(binder, "lfo_%d_target", 1, entries(Modulation::Target::reverse), number),
        shape_(binder, "lfo_%d_shape", 1, entries(Lfo::Shape::random), number),
        depth_(binder, "lfo_%d_depth", 0, 1, number),
        hz_(binder, "lfo_%d_hz", 0, 10, number),
        beats_(binder, "lfo_%d_beats", 0.25, 32, number),
        isOnBeat_(binder, "lfo_%d_on_beat", number),
        lfo_(binder.clock, number) {}

  void addTo(Modulation& modulation, double beatPosition) {
    if (isOnBeat_.isOn()) {
      lfo_.moveTo(beatPosition / beats_());
    } else {
      lfo_.run(hz_());
    }
    if (depth_() == 0) return;
    modulation.add(static_cast<Modulation::Target>(target_.whole() - 1),
                   lfo_.value(static_cast<Lfo::Shape>(shape_.whole() - 1)), depth_());
  }

 private:
  template <class Entry>
  static int entries(Entry last) {
    return static_cast<int>(last) + 1;
  }

  Knob target_, shape_, depth_, hz_, beats_;
  Switch isOnBeat_;
  Lfo lfo_;
};

struct LfosPart : Stateless {
  static constexpr const char* kName = "xclfos";
  struct Pins {};

  LfosPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk), rows{{binder, 1}, {binder, 2}, {binder, 3}} {}

  void perform(const Pins& /*pins*/) {
    desk.modulation = {};
    for (LfoRow& row : rows) row.addTo(desk.modulation, desk.beatPosition);
  }

  Desk& desk;
  LfoRow rows[3];
};

const Registration kLfos(entryOf<PartOpcode<LfosPart>>("xclfos", "", ""));

}  // namespace
}  // namespace crossconv
