#pragma once

#include "instruments/shared/convolver/kept.hpp"
#include "instruments/shared/convolver/segment_stages.hpp"
#include "instruments/tvconvolver/freezer.hpp"

namespace crossconv {

/// One input's Freeze button, and the sound that it holds.
class Freeze {
 public:
  Freeze(Desk& desk, int number)
      : desk_(desk),
        button_(desk, numbered("freeze_#", number), numbered("pedal_#_cc", number)),
        lamp_(desk, "frozen_light_#", number),
        kept_(desk, numbered("kept_freeze_#", number)) {}

  /// Reads the button. Whether this input has the segment start anew.
  bool restarts(bool attacks) {
    isOn_ = button_.isOn();
    const bool freezesNow = pressed_.rises(isOn_) && !atBorder_.isOn();
    // A frozen player may play on without disturbing the loop.
    return freezesNow || (attacks && !isOn_);
  }

  /// Steps since this input was last frozen or let go.
  [[nodiscard]] Count age() const { return age_; }

  bool undo() {
    if (!freezer_.undo()) return false;
    button_.set(true);
    age_ = 0;
    return true;
  }

  /// Whether the sound is now the frozen one.
  bool hold(Signal& sound, Segment segment) {
    if (const Sound* restored = kept_.arrival()) {
      freezer_.restore(channelsOf(*restored), restored->frames());
      kept_.accept(freezer_.snapshots());
      button_.set(isOn_ = true);
    }
    const bool wasFrozen = freezer_.isFrozen();
    freezer_.process(sound, sound,
                     {isOn_, segment.starts, atBorder_.isOn(), segment.lengthSamples, fade_(),
                      desk_.panicDrops});
    age_ = freezer_.isFrozen() == wasFrozen ? age_ + 1 : 0;
    if (!freezer_.isFrozen()) {
      kept_.keepNothing();
    } else if (const auto snapshot = freezer_.snapshot(); snapshot.mid != nullptr) {
      kept_.keep(freezer_.snapshots(), freezer_.snapshotSamples(), snapshot);
    }
    lamp_.show(freezer_.isFrozen());
    return freezer_.isFrozen();
  }

 private:
  Desk& desk_;
  Latch button_;
  Lamp lamp_;
  KeptSound kept_;
  Knob atBorder_{desk_, "freeze_at_border"}, fade_{desk_, "fade_seconds"};
  Freezer& freezer_ = desk_.make<Freezer>();
  Edge pressed_;
  Count age_ = 0;
  bool isOn_ = false;
};

}  // namespace crossconv
