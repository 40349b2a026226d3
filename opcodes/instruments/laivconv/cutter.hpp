#pragma once

#include "instruments/laivconv/segment_gate.hpp"
#include "instruments/shared/convolver/segment_stages.hpp"
#include "instruments/shared/convolver/segments.hpp"

namespace crossconv {

/// Says where laivconv's segments start, and gives its inputs their block and their lengths.
class Cutter {
 public:
  explicit Cutter(Desk& desk) : desk_(desk) {}

  Segment next(bool transient, bool beat) {
    const bool cuts = cut_.isPressed() || transient || (beat && onBeat_.isOn());
    const bool starts =
        clock_.next({longerSeconds(), blockSamples(), cuts, panic_.rises(desk_.panicDrops)});
    lamp_.show(starts);
    return {starts, clock_.lengthSamples()};
  }

  /// The menu reads 1, which needs no delay, and then 64, 128 and so on.
  [[nodiscard]] Count blockSamples() const {
    return block_.whole() == 1 ? 0 : 16 << block_.whole();
  }

  void delayByBlock(Signal& one, Signal& two) {
    delays_[0]->process(one, one, blockSamples());
    delays_[1]->process(two, two, blockSamples());
  }

  /// Skips what the input with the shorter length plays after its own segment is full.
  void skipWhatIsFull(Signal& one, Signal& two, Segment segment) {
    for (const int index : {0, 1}) {
      Signal& sound = index == 0 ? one : two;
      const bool isShorter = seconds(index) < longerSeconds();
      gates_[index].process(sound, sound, segment.starts,
                            isShorter ? seconds(index) * desk_.clock.sampleRate : INFINITY);
    }
  }

 private:
  [[nodiscard]] double seconds(int index) const { return lengths_[differ_.isOn() ? index : 0](); }
  [[nodiscard]] double longerSeconds() const { return std::max(seconds(0), seconds(1)); }

  Desk& desk_;
  Knob lengths_[2]{{desk_, "length_seconds"}, {desk_, "length_2_seconds"}};
  Knob differ_{desk_, "own_length_2"}, block_{desk_, "block_size"}, onBeat_{desk_, "beat_cuts"};
  Button cut_{desk_, "cut", "pedal_1_cc"};
  Lamp lamp_{desk_, "segment_light"};
  Edge panic_;
  SegmentClock clock_{desk_.clock};
  BlockDelay* delays_[2]{&desk_.make<BlockDelay>(), &desk_.make<BlockDelay>()};
  SegmentGate gates_[2]{SegmentGate(desk_.clock), SegmentGate(desk_.clock)};
};

}  // namespace crossconv
