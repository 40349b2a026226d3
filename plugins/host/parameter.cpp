#include "host/parameter.hpp"

#include "dsp/core/control.hpp"

namespace crossconv {
namespace {

using juce::String;

String unitOf(const Widget& control) { return std::string(control.range.unit); }

bool holds(const Box& outer, const Box& inner) {
  return inner.left >= outer.left && inner.left < outer.left + outer.width &&
         inner.top >= outer.top && inner.top < outer.top + outer.height;
}

/// The label, after its group's title if another control has the same.
String titleOf(const Widget& control, const Window& window) {
  const auto& all = window.widgets;
  const bool isShared = std::any_of(all.begin(), all.end(), [&](const Widget& other) {
    return other.holdsNumber() && other.label == control.label && &other != &control;
  });
  const auto group = std::find_if(all.begin(), all.end(), [&](const Widget& other) {
    return other.kind == Widget::Kind::group && holds(other.box, control.box);
  });
  return isShared && group != all.end() ? group->label + ": " + control.label : control.label;
}

/// What a number that is followed by `typed` must be multiplied by.
std::optional<double> factorOf(const String& typed, const String& unit) {
  if (typed.isEmpty() || typed.equalsIgnoreCase(unit)) return 1;
  if (typed.equalsIgnoreCase("k") || typed.equalsIgnoreCase("k" + unit)) return 1000;
  if (typed.equalsIgnoreCase("m" + unit) && unit.isNotEmpty()) return 0.001;
  if (typed == "%" && unit.isEmpty()) return 0.01;
  return std::nullopt;
}

}  // namespace

Parameter::Parameter(const Widget& control, const String& title)
    : RangedAudioParameter(
          {control.name, 1}, title,
          juce::AudioProcessorParameterWithIDAttributes().withLabel(unitOf(control))),
      widget(control),
      value_(control.range.initial) {
  // JUCE describes an LV2's menu as if it ran from 0 to 1, whatever its range.
  if (control.kind >= Widget::Kind::menu) return;
  range_ = {static_cast<float>(control.range.lowest), static_cast<float>(control.range.highest), 0,
            static_cast<float>(control.range.skew)};
}

std::vector<std::unique_ptr<Parameter>> Parameter::allOf(const Window& window, bool namesUnits) {
  std::vector<const Widget*> controls;
  for (const Widget& widget : window.widgets) {
    if (widget.holdsNumber()) controls.push_back(&widget);
  }
  std::stable_sort(controls.begin(), controls.end(),
                   [](const Widget* a, const Widget* b) { return a->rank < b->rank; });
  std::vector<std::unique_ptr<Parameter>> parameters;
  juce::StringArray titles;
  for (const Widget* control : controls) {
    String title = titleOf(*control, window);
    if (titles.contains(title)) title << " (" << control->name << ")";
    titles.add(title);
    if (namesUnits && !control->range.unit.empty()) title << " (" << unitOf(*control) << ")";
    parameters.push_back(std::make_unique<Parameter>(*control, title));
  }
  return parameters;
}

void Parameter::store(double value) {
  const Range& range = widget.range;
  value_ = within(value, range.lowest, range.highest, range.initial);
  if (widget.kind == Widget::Kind::button && value > 0) wasPressed_ = true;
}

void Parameter::change(double value) {
  store(value);
  sendValueChangedMessageToListeners(getValue());
}

void Parameter::changeAtOnce(double value) {
  beginChangeGesture();
  change(value);
  endChangeGesture();
}

void Parameter::follow(double value) {
  value_ = value;
  isUntold_ = true;
}

void Parameter::tellHost() {
  if (!isUntold_.exchange(false)) return;
  beginChangeGesture();
  sendValueChangedMessageToListeners(getValue());
  endChangeGesture();
}

double Parameter::positionOf(double value) const {
  const Range& range = widget.range;
  return std::pow(within((value - range.lowest) / (range.highest - range.lowest), 0, 1, 0),
                  range.skew);
}

double Parameter::valueAt(double position) const {
  const Range& range = widget.range;
  const double share = std::pow(within(position, 0, 1, 0), 1 / range.skew);
  return snapped(range.lowest + (range.highest - range.lowest) * share);
}

double Parameter::snapped(double value) const {
  constexpr double kDecimals = 1e9;
  const Range& range = widget.range;
  const double stepped =
      range.lowest + std::round((value - range.lowest) / range.step) * range.step;
  return std::clamp(std::round(stepped * kDecimals) / kDecimals, range.lowest, range.highest);
}

String Parameter::textOf(double value) const {
  if (isBoolean()) return value > 0 ? "On" : "Off";
  if (isDiscrete()) return widget.choices[std::lround(value) - 1];
  int decimals = 0;
  for (double step = widget.range.step; std::abs(step - std::round(step)) > 1e-6; step *= 10) {
    ++decimals;
  }
  // Adding zero turns -0 into 0.
  return decimals == 0 ? String(juce::roundToInt(value)) : String(value + 0.0, decimals);
}

std::optional<double> Parameter::valueOf(const String& text) const {
  const String typed = text.trim();
  for (int step = 0; isDiscrete() && step < getNumSteps(); ++step) {
    const double value = widget.range.lowest + step;
    if (typed.equalsIgnoreCase(textOf(value))) return value;
  }
  const String number = typed.initialSectionContainingOnly("+-.,0123456789");
  const auto factor = factorOf(typed.substring(number.length()).trim(), getLabel());
  if (!factor || !number.containsAnyOf("0123456789")) return std::nullopt;
  return snapped(number.replaceCharacter(',', '.').getDoubleValue() * *factor);
}

void Parameter::setValue(float position) {
  // Hosts echo what they were told, and a preset's value or a default may lie between two steps.
  if (position == getValue()) return;
  store(position == getDefaultValue() ? widget.range.initial : valueAt(position));
}

float Parameter::getDefaultValue() const {
  return static_cast<float>(positionOf(widget.range.initial));
}

String Parameter::getText(float position, int /*mostLetters*/) const {
  return textOf(valueAt(position));
}

float Parameter::getValueForText(const String& text) const {
  return static_cast<float>(positionOf(valueOf(text).value_or(value())));
}

int Parameter::getNumSteps() const {
  if (!isDiscrete()) return juce::AudioProcessor::getDefaultNumParameterSteps();
  return 1 + static_cast<int>(widget.range.highest - widget.range.lowest);
}

}  // namespace crossconv
