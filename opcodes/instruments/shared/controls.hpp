// A part's controls. Each finds its cell by name as it is built, and has its range from there.
#pragma once

#include <cstring>

#include "instruments/shared/desk.hpp"
#include "instruments/shared/settled.hpp"

namespace crossconv {

/// Any control that holds a number. `number` stands for the # in its name.
class Knob {
 public:
  Knob(Desk& desk, const char* name, int number = 0) : cell_(&desk.panel[numbered(name, number)]) {}

  double operator()() const { return cell_->value; }
  [[nodiscard]] bool isOn() const { return cell_->value > 0; }
  [[nodiscard]] int whole() const { return static_cast<int>(std::lround(cell_->value)); }

  /// A menu's entry, as an enum in the same order.
  template <class Entry>
  [[nodiscard]] Entry entry() const {
    return static_cast<Entry>(whole() - 1);
  }

  /// For a knob in dB.
  double gain() {
    if (cell_->value != gainDb_) gain_ = gainOfDb(gainDb_ = cell_->value);
    return gain_;
  }

  /// Any value, kept in this knob's range.
  [[nodiscard]] double inRange(double value) const {
    return std::clamp(value, cell_->widget.range.lowest, cell_->widget.range.highest);
  }

  [[nodiscard]] double moved(double value, double octaves) const {
    return octaves == 0 ? value : inRange(value * std::exp2(octaves));
  }

 private:
  const Cell* cell_;
  double gainDb_ = 0, gain_ = 1;
};

/// A knob whose every change starts work in the background.
class SettledKnob {
 public:
  SettledKnob(Desk& desk, const char* name)
      : desk_(desk), knob_(desk, name), settled_(desk.clock) {}

  /// Once a step. A project's value is no drag.
  double next() {
    if (desk_.now.projectArrives) settled_.forget();
    return settled_.next(knob_());
  }

 private:
  const Desk& desk_;
  Knob knob_;
  Settled settled_;
};

/// A foot switch on the MIDI controller that a control names.
class Pedal {
 public:
  Pedal(Desk& desk, const char* controller) : desk_(desk), controller_(desk, controller) {}

  /// Once a step.
  bool isDown() { return foot_.next(controller_.whole(), desk_.now.midi); }

 private:
  const Desk& desk_;
  Knob controller_;
  FootSwitch foot_;
};

/// A momentary button, which a pedal may press too.
class Button {
 public:
  Button(Desk& desk, const char* name, const char* pedal = nullptr) : button_(desk, name) {
    if (pedal != nullptr) pedal_.emplace(desk, pedal);
  }

  /// One of these two, once a step.
  bool isDown() { return (pedal_ && pedal_->isDown()) || button_.isOn(); }
  bool isPressed() { return edge_.rises(isDown()); }

 private:
  Knob button_;
  std::optional<Pedal> pedal_;
  Edge edge_;
};

/// A button that stays down. Each press of its pedal toggles it, and Panic lets it go.
class Latch {
 public:
  Latch(Desk& desk, const std::string& name, const std::string& pedal)
      : desk_(desk), cell_(desk.panel[name]), pedal_(desk, pedal.c_str()) {}

  /// Once a step.
  bool isOn() {
    const bool wasOn = cell_.value > 0;
    const bool isOn = wasOn != edge_.rises(pedal_.isDown()) && !desk_.panicDrops;
    if (isOn != wasOn) set(isOn);
    return isOn;
  }

  void set(bool isOn) {
    cell_.value = isOn ? 1 : 0;
    desk_.panel.tell(cell_);
  }

 private:
  Desk& desk_;
  Cell& cell_;
  Pedal pedal_;
  Edge edge_;
};

class FileButton {
 public:
  FileButton(Desk& desk, const char* name) : panel_(desk.panel), cell_(panel_[name]) {}

  /// Whether the button names another file than `path()`.
  [[nodiscard]] bool hasChanged() const { return std::strcmp(cell_.text(), path()) != 0; }
  /// Makes the button's file `path()`.
  void accept() { std::memcpy(path_.data(), cell_.text(), path_.size()); }
  /// Empties the button, so that the same file can be chosen again. `path()` stays.
  void forget() {
    cell_.setText("");
    panel_.tell(cell_);
  }

  [[nodiscard]] bool isEmpty() const { return cell_.text()[0] == '\0'; }
  [[nodiscard]] const char* path() const { return path_.data(); }

 private:
  Panel& panel_;
  Cell& cell_;
  std::array<char, Cell::kPathBytes> path_{};
};

}  // namespace crossconv
