// What a part shows in the window. `number` stands for the # in a name.
#pragma once

#include "dsp/core/printf_format.hpp"
#include "instruments/shared/desk.hpp"

namespace crossconv {

/// A height from 0 to 1.
class Display {
 public:
  Display(Desk& desk, const char* name, int number = 0)
      : panel_(desk.panel), cell_(panel_[numbered(name, number)]) {}

  void show(double value) {
    if (std::exchange(cell_.value, value) != value) panel_.tell(cell_);
  }

 private:
  Panel& panel_;
  Cell& cell_;
};

class Lamp {
 public:
  Lamp(Desk& desk, const char* name, int number = 0)
      : display_(desk, name, number), hold_(desk.clock, kSeenSeconds) {}

  void show(bool isOn) { display_.show(hold_.next(isOn) ? 1 : 0); }

 private:
  static constexpr double kSeenSeconds = 0.08;

  Display display_;
  Hold hold_;
};

class Meter {
 public:
  Meter(Desk& desk, const char* name, int number = 0)
      : display_(desk, name, number), peak_(desk.clock, 0.25), redraw_(desk.clock) {}

  void show(SoundIn sound) {
    const double peak = peak_.next(peakOf(sound, kStepSamples));
    if (redraw_.next()) display_.show(std::min(heightOf(peak), 1.0));
  }

 private:
  Display display_;
  FallingPeak peak_;
  RedrawClock redraw_;
};

class Caption {
 public:
  Caption(Desk& desk, const char* name) : desk_(desk), cell_(desk.panel[name]) {}

  void show(const char* format, ...) __attribute__((format(CROSSCONV_PRINTF, 2, 3)));
  /// The host hears of it too, as a render has no window.
  void showFailure(const char* format, ...) __attribute__((format(CROSSCONV_PRINTF, 2, 3)));

 private:
  Desk& desk_;
  Cell& cell_;
};

struct MessageLine : Caption {
  explicit MessageLine(Desk& desk) : Caption(desk, "message_line") {}

  /// For a file that the instrument cannot do without. The Python package ends a render at this.
  void showRefusal(const char* cause) { showFailure("File refused: %s", cause); }
};

/// The part of a path after its folders.
const char* fileNameOf(const char* path);

}  // namespace crossconv
