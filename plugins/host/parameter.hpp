#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <atomic>

#include "instruments/shared/window.hpp"

namespace crossconv {

/// A control that holds a number, as a host sees it. Its id is the control's name.
///
/// Hosts pass positions from 0 to 1 in single precision. The value is kept in double precision and
/// on the control's steps, so that it is the very number that the package would get.
class Parameter : public juce::RangedAudioParameter {
 public:
  Parameter(const Widget& control, const juce::String& title);

  /// One for each such control, in the order of their ranks, with names that tell them apart.
  static std::vector<std::unique_ptr<Parameter>> allOf(const Window& window, bool namesUnits);

  [[nodiscard]] double value() const { return value_; }
  void store(double value);
  /// Tells the host too.
  void change(double value);
  /// The same, as one whole gesture.
  void changeAtOnce(double value);

  /// For the audio thread. A press of a button counts even if it is over.
  double take() { return wasPressed_.exchange(false) ? 1 : value_.load(); }
  /// For the audio thread, when the instrument moves the control. `tellHost` passes it on.
  void follow(double value);
  void tellHost();

  [[nodiscard]] double positionOf(double value) const;
  /// The nearest value that the control takes.
  [[nodiscard]] double valueAt(double position) const;
  [[nodiscard]] double snapped(double value) const;
  /// Without the unit.
  [[nodiscard]] juce::String textOf(double value) const;
  /// Understands "0.5", "500 ms", "5 kHz" and a menu's entries.
  [[nodiscard]] std::optional<double> valueOf(const juce::String& text) const;

  float getValue() const override { return static_cast<float>(positionOf(value_)); }
  void setValue(float position) override;
  float getDefaultValue() const override;
  juce::String getText(float position, int mostLetters) const override;
  float getValueForText(const juce::String& text) const override;
  int getNumSteps() const override;
  bool isDiscrete() const override { return widget.kind >= Widget::Kind::menu; }
  bool isBoolean() const override { return widget.kind >= Widget::Kind::toggle; }
  const juce::NormalisableRange<float>& getNormalisableRange() const override { return range_; }

  const Widget& widget;

 private:
  juce::NormalisableRange<float> range_;
  std::atomic<double> value_;
  std::atomic<bool> wasPressed_ = false, isUntold_ = false;
};

}  // namespace crossconv
