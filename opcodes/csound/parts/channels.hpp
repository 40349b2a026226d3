#pragma once

// A part's ties to its window. Each is bound once, in an init pass, and then neither looks a name
// up nor allocates. Names are formats, as for printf, that may hold the input's number.

#include <chrono>

#include "csound/arguments.hpp"
#include "csound/parts/desk.hpp"
#include "csound/played_table.hpp"
#include "dsp/parts/displays.hpp"
#include "dsp/parts/settled.hpp"

namespace crossconv {

/// What a part needs in order to bind its channels.
struct Binder {
  CSOUND* csound;
  Desk& desk;
  Clock clock;

  [[nodiscard]] MYFLT* channel(const char* name, int number = 0) const;
  [[nodiscard]] STRINGDAT* stringChannel(const char* name, int number = 0) const;
  /// Throws unless the table exists and is long enough.
  [[nodiscard]] PlayedTable table(const MYFLT* number, Count leastSamples) const;
  /// Whether this is a render, which has no deadline and must be the same every time.
  [[nodiscard]] bool isOffline() const { return *channel("offline") == 1; }
};

/// A control, kept in range: a caller may write anything to a channel.
class Knob {
 public:
  Knob(const Binder& binder, const char* name, double lowest, double highest, int number = 0)
      : channel_(binder.channel(name, number)),
        lowest_(lowest),
        highest_(highest),
        rounds_(binder.desk.isInCabbage) {}

  double operator()() {
    if (*channel_ != read_) update();
    return value_;
  }
  bool isOn() { return (*this)() > 0; }
  int whole() { return static_cast<int>(std::lround((*this)())); }
  /// For a knob in dB.
  double gain() {
    if (const double db = (*this)(); db != gainDb_) gain_ = gainOfDb(gainDb_ = db);
    return gain_;
  }

 private:
  void update();

  const MYFLT* channel_;
  double lowest_, highest_;
  bool rounds_;
  double read_ = NAN;
  double value_ = 0;
  double gainDb_ = 0, gain_ = 1;
};

struct Switch : Knob {
  Switch(const Binder& binder, const char* name, int number = 0)
      : Knob(binder, name, 0, 1, number) {}
};

/// A knob whose every change starts work in the background.
class SettledKnob {
 public:
  SettledKnob(const Binder& binder, const char* name, double lowest, double highest)
      : desk_(&binder.desk), knob_(binder, name, lowest, highest), settled_(binder.clock) {}

  /// Once a period. A session's value is no drag.
  double next() {
    if (desk_->sessionArrives) settled_.forget();
    return settled_.next(knob_());
  }

 private:
  const Desk* desk_;
  Knob knob_;
  Settled settled_;
};

/// A channel and its widget.
class Display {
 public:
  Display(const Binder& binder, const char* name, int number = 0, bool isControl = false);

  void show(double value) {
    if (*channel_ == value) return;
    *channel_ = news_->value = value;
    desk_->tell(*news_);
  }
  [[nodiscard]] double value() const { return *channel_; }

 private:
  Desk* desk_;
  MYFLT* channel_;
  Desk::News* news_;
};

class Lamp {
 public:
  Lamp(const Binder& binder, const char* name, int number = 0)
      : display_(binder, name, number), hold_(binder.clock, kLampSeconds) {}
  void show(bool isOn) { display_.show(hold_.next(isOn) ? 1 : 0); }

 private:
  Display display_;
  Hold hold_;
};

class Meter {
 public:
  Meter(const Binder& binder, const char* name, int number = 0)
      : display_(binder, name, number), meter_(binder.clock) {}
  void show(SoundIn sound) { display_.show(meter_.next(sound)); }

 private:
  Display display_;
  PeakMeter meter_;
};

/// A momentary button that a MIDI pedal can press too. Pedal 0 is none.
class Button {
 public:
  Button(const Binder& binder, const char* name, int pedal = 0);

  /// Once a period.
  void read();
  [[nodiscard]] bool isDown() const { return isDown_; }
  [[nodiscard]] bool isPressed() const { return isPressed_; }

 private:
  const Desk* desk_;
  Switch button_;
  Knob controller_;
  bool hasPedal_;
  FootSwitch foot_;
  bool isDown_ = false, isPressed_ = false;
};

/// A latched button. Each press of its pedal toggles it, and Panic lets it go.
class Latch {
 public:
  Latch(const Binder& binder, const char* name, int pedal);

  /// Once a period. Whether it is on.
  bool read();
  void set(bool isOn) { button_.show(isOn ? 1 : 0); }

 private:
  const Desk* desk_;
  Display button_;
  Knob controller_;
  FootSwitch foot_;
  Edge edge_;
};

/// A label's text, which callers without Cabbage find in the channel "LABEL_text".
class Caption {
 public:
  Caption(const Binder& binder, const char* label);
  void show(const char* format, ...) __attribute__((format(CROSSCONV_PRINTF, 2, 3)));

 private:
  Desk* desk_;
  Desk::News* news_;
  STRINGDAT* channel_;
};

/// The window's line of messages, which callers without a window find in the channel "message".
class MessageLine {
 public:
  explicit MessageLine(const Binder& binder);

  void show(const char* format, ...) __attribute__((format(CROSSCONV_PRINTF, 2, 3)));
  /// Also goes to the console, as a render has no window.
  void showFailure(const char* text);
  /// For a file that the instrument cannot do without. The Python package ends a render at this.
  void showRefusal(const char* cause);

 private:
  CSOUND* csound_;
  Caption caption_;
  STRINGDAT* channel_;
};

/// The part of a path after its folders.
const char* fileNameOf(const char* path);

/// A file button.
class FileButton {
 public:
  FileButton(const Binder& binder, const char* name);

  /// Whether the button names another file than `path()`.
  [[nodiscard]] bool hasChanged() const;
  /// Makes the button's file `path()`.
  void accept();
  /// Empties the button, so that the same file can be chosen again. `path()` stays.
  void forget();
  [[nodiscard]] bool isEmpty() const { return channel_->data[0] == '\0'; }
  [[nodiscard]] const char* path() const { return path_.data(); }

 private:
  Desk* desk_;
  STRINGDAT* channel_;
  Desk::News* news_;
  std::array<char, 4100> path_{};  ///< a little more than a FileName takes, so that it can refuse
};

/// Cabbage does not say when a host bounces, but waiting for a file is right in three cases: in the
/// first period, which Cabbage performs before the audio starts; for a session's files, once
/// it is played; and once the host has run so far ahead of the clock that it cannot be
/// playing live.
class Patience {
 public:
  explicit Patience(const Binder& binder)
      : csound_(binder.csound), desk_(&binder.desk), clock_(binder.clock) {}

  /// Whether the caller should ask again, within this period, whether its work is done.
  bool waits(bool isBusy);

 private:
  CSOUND* csound_;
  Desk* desk_;
  Clock clock_;
  bool wasBusy_ = false, isSafe_ = false;
  std::chrono::steady_clock::time_point firstTime_;
  Count firstPeriod_ = 0;
};

}  // namespace crossconv
