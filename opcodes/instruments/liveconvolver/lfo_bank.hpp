#pragma once

#include "instruments/liveconvolver/lfo.hpp"
#include "instruments/shared/controls.hpp"

namespace crossconv {

/// The LFOs group.
class LfoBank {
 public:
  explicit LfoBank(Desk& desk) : rows_{{desk, 1}, {desk, 2}, {desk, 3}} {}

  Modulation next(double beatPosition) {
    Modulation modulation;
    for (Row& row : rows_) {
      row.isOnBeat.isOn() ? row.lfo.moveTo(beatPosition / row.beats()) : row.lfo.run(row.hz());
      if (row.depth() == 0) continue;
      modulation.add(row.target.entry<Modulation::Target>(),
                     row.lfo.value(row.shape.entry<Lfo::Shape>()), row.depth());
    }
    return modulation;
  }

 private:
  struct Row {
    Row(Desk& desk, int number)
        : target(desk, "lfo_#_target", number),
          shape(desk, "lfo_#_shape", number),
          depth(desk, "lfo_#_depth", number),
          hz(desk, "lfo_#_hz", number),
          beats(desk, "lfo_#_beats", number),
          isOnBeat(desk, "lfo_#_on_beat", number),
          lfo(desk.clock, number) {}

    Knob target, shape, depth, hz, beats, isOnBeat;
    Lfo lfo;
  };

  Row rows_[3];
};

}  // namespace crossconv
