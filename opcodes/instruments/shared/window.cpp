#include "instruments/shared/window.hpp"

#include <algorithm>
#include <stdexcept>

namespace crossconv {

using Kind = Widget::Kind;

std::string Rgb::text() const {
  const std::string solid =
      std::to_string(red) + ", " + std::to_string(green) + ", " + std::to_string(blue);
  return alpha == 255 ? solid : solid + ", " + std::to_string(alpha);
}

double Preset::valueOf(const Widget& control) const {
  for (const auto& [id, value] : differences) {
    if (id == control.name) return value;
  }
  return control.range.initial;
}

std::string numbered(std::string text, int number) {
  std::replace(text.begin(), text.end(), '#', static_cast<char>('0' + number));
  return text;
}

Window::Window(Text instrumentName, Text cabbagePluginId, Text oneLine, int inputChannels,
               Text panicMeaning)
    : name(std::move(instrumentName)),
      cabbageId(std::move(cabbagePluginId)),
      summary(std::move(oneLine)),
      inputs(inputChannels) {
  button("panic", "PANIC", {1080, 8, 110, 36}, std::move(panicMeaning));
  preset("Default", {});
}

Widget& Window::knob(Text id, Text label, Corner at, Range range, Text meaning) {
  return add({Kind::knob,
              std::move(id),
              std::move(label),
              {at.left, at.top, 80, 92},
              std::move(meaning),
              range});
}

Widget& Window::fader(Text id, Text label, Box box, Range range, Text meaning) {
  return add({Kind::fader, std::move(id), std::move(label), box, std::move(meaning), range});
}

Widget& Window::number(Text id, Text label, Box box, Range range, Text meaning) {
  return add({Kind::number, std::move(id), std::move(label), box, std::move(meaning), range});
}

Widget& Window::menu(Text id, Text label, Box box, Texts entries, int initial, Text meaning) {
  const Range range{1, static_cast<double>(entries.size()), static_cast<double>(initial)};
  return add({Kind::menu, std::move(id), std::move(label), box, std::move(meaning), range,
              std::move(entries)});
}

Widget& Window::toggle(Text id, Text label, Box box, bool isOn, Text meaning) {
  return add({Kind::toggle,
              std::move(id),
              std::move(label),
              box,
              std::move(meaning),
              {0, 1, isOn ? 1.0 : 0.0}});
}

Widget& Window::latch(Text id, Text label, Box box, Text meaning) {
  return add({Kind::latch, std::move(id), std::move(label), box, std::move(meaning)});
}

Widget& Window::button(Text id, Text label, Box box, Text meaning) {
  return add({Kind::button, std::move(id), std::move(label), box, std::move(meaning)});
}

Widget& Window::openFile(Text id, Text label, Box box, Text meaning) {
  Texts patterns{"*.wav", "*.aif", "*.aiff", "*.flac", "*.ogg", "*.opus",
                 "*.mp3", "*.m4a", "*.webm", "*.caf",  "*.w64", "*.amb"};
  return add({Kind::openFile,
              std::move(id),
              std::move(label),
              box,
              std::move(meaning),
              {},
              std::move(patterns)});
}

Widget& Window::saveFile(Text id, Text label, Box box, Text meaning) {
  return add(
      {Kind::saveFile, std::move(id), std::move(label), box, std::move(meaning), {}, {"*.wav"}});
}

Widget& Window::pedal(Text id, const Text& label, int top, int controller, const Text& does) {
  return number(std::move(id), label + " CC", {130, top, 52, 22},
                {0, 127, static_cast<double>(controller)},
                "The MIDI controller that " + does + " on any channel.")
      .labelAt({22, top + 5, 104, 13})
      .ofTheRig();
}

Widget& Window::meter(Text id, Text label, Box box, Text meaning) {
  return add({Kind::meter, std::move(id), std::move(label), box, std::move(meaning)});
}

Widget& Window::levelMeter(Text id, Text letter, Box box, const Text& what) {
  return meter(std::move(id), std::move(letter), box, "Peak level of " + what + " (-60 to 0 dBFS).")
      .labelAt({box.left - 16, box.top - 1, 14, 13});
}

Widget& Window::lamp(Text id, Text label, Corner at, Text meaning) {
  return add(
      {Kind::lamp, std::move(id), std::move(label), {at.left, at.top, 18, 18}, std::move(meaning)});
}

Widget& Window::caption(Text id, Text firstText, Box box, Text meaning) {
  return add({Kind::caption, std::move(id), std::move(firstText), box, std::move(meaning)});
}

Widget& Window::picture(Text id, Box box, std::vector<Rgb> layers, Text meaning) {
  return add(
      {Kind::picture, std::move(id), "", box, std::move(meaning), {}, {}, std::move(layers)});
}

Widget& Window::kept(Text id) { return add({Kind::kept, std::move(id), "", {}}).ranked(kKeptRank); }

Widget& Window::group(Text title, Box box) { return add({Kind::group, "", std::move(title), box}); }

Widget& Window::text(Text words, Box box) { return add({Kind::text, "", std::move(words), box}); }

Widget& Window::keyboard(Box box) { return add({Kind::keyboard, "", "", box}); }

void Window::master(Box knobBox, int leftMeterTop, int rightMeterTop) {
  knob("output_db", "Output", {knobBox.left, knobBox.top}, {-60, 12, 0, 2, 0.1, "dB"},
       "Gain before the limiter that keeps the sound under full scale.")
      .sized(knobBox.width, knobBox.height)
      .ofTheRig();
  levelMeter("output_meter_left", "L", {958, leftMeterTop, 216, 11}, "the left output");
  levelMeter("output_meter_right", "R", {958, rightMeterTop, 216, 11}, "the right output");
}

void Window::preset(Text title, std::vector<std::pair<std::string, double>> differences) {
  for (const auto& [id, value] : differences) {
    const Widget* control = find(id);
    if (control == nullptr || !control->followsPresets()) {
      throw std::logic_error("a preset cannot set " + id);
    }
  }
  presets.push_back({std::move(title), std::move(differences)});
}

const Widget* Window::find(std::string_view id) const {
  const auto found = std::find_if(widgets.begin(), widgets.end(),
                                  [id](const Widget& widget) { return widget.name == id; });
  return found != widgets.end() ? &*found : nullptr;
}

}  // namespace crossconv
