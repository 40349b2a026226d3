// The one description of an instrument's controls, displays and presets. The Cabbage files, and
// through them the browser's window and `crossconv controls`, are written from it.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace crossconv {

/// In the window's pixels.
struct Box {
  int left = 0, top = 0, width = 0, height = 0;
};

struct Corner {
  int left, top;
};

struct Rgb {
  int red, green, blue, alpha = 255;

  /// As Cabbage and CSS write it.
  [[nodiscard]] std::string text() const;
};

constexpr Rgb kTeal{94, 190, 200}, kAmber{240, 190, 110}, kRed{214, 96, 72};

struct Range {
  double lowest = 0, highest = 1, initial = 0;
  /// Below 1, the lower values get more of the travel.
  double skew = 1;
  double step = 1;
  std::string_view unit{};
};

/// A range from 0 to 1.
constexpr Range share(double initial) { return {0, 1, initial, 1, 0.01}; }

struct Widget {
  enum class Kind {
    // Controls that hold a number. A menu counts from 1, and a button springs back.
    knob,
    fader,
    number,
    menu,
    toggle,
    latch,
    button,
    // Controls that hold a path.
    openFile,
    saveFile,
    // What the instrument shows.
    meter,
    lamp,
    caption,
    picture,
    // The name of something that a project keeps besides the controls.
    kept,
    group,
    text,
    keyboard
  };

  [[nodiscard]] bool holdsNumber() const { return kind <= Kind::button; }
  [[nodiscard]] bool holdsPath() const { return kind == Kind::openFile || kind == Kind::saveFile; }
  /// Whether the instrument's own presets set it.
  [[nodiscard]] bool followsPresets() const { return kind <= Kind::toggle && !isOfTheRig; }

  /// Menus, numbers, meters and lamps have no room for their label, and show it here.
  Widget& labelAt(Box place) {
    labelBox = place;
    return *this;
  }
  Widget& sized(int width, int height) {
    box.width = width;
    box.height = height;
    return *this;
  }
  /// It belongs to the microphones, pedals or files at hand, and not to a sound.
  Widget& ofTheRig() {
    isOfTheRig = true;
    return *this;
  }
  /// Hosts number their parameters, so a control that is added must have a higher rank than all
  /// that have been released. Within a rank, the order is that of the description.
  Widget& ranked(int later) {
    rank = later;
    return *this;
  }
  /// The value that keeps the sound of a project from before this control.
  Widget& formerly(double value) {
    formerValue = value;
    return *this;
  }

  Kind kind;
  std::string name, label;
  Box box;
  std::string meaning{};
  Range range{};
  /// A menu's entries, or the patterns of a file's name.
  std::vector<std::string> choices{};
  /// A picture's layers, from the back.
  std::vector<Rgb> layers{};
  Box labelBox{};
  bool isOfTheRig = false;
  int rank = 0;
  std::optional<double> formerValue{};
};

struct Preset {
  std::string name;
  std::vector<std::pair<std::string, double>> differences;

  /// For a control that follows presets.
  [[nodiscard]] double valueOf(const Widget& control) const;
};

/// Puts a number in place of each # in a name or a text.
std::string numbered(std::string text, int number);

struct Window {
  using Text = std::string;
  using Texts = std::vector<std::string>;

  static constexpr int kWidth = 1200;
  /// The rank of what projects keep. Controls that are added from now on go above it.
  static constexpr int kKeptRank = 50;

  /// Every window has Panic, and the preset "Default".
  Window(Text instrumentName, Text cabbagePluginId, Text oneLine, int inputChannels,
         Text panicMeaning = "Mutes at once and drops all that rings or is frozen.");

  Widget& knob(Text id, Text label, Corner at, Range range, Text meaning);
  Widget& fader(Text id, Text label, Box box, Range range, Text meaning);
  Widget& number(Text id, Text label, Box box, Range range, Text meaning);
  Widget& menu(Text id, Text label, Box box, Texts entries, int initial, Text meaning);
  Widget& toggle(Text id, Text label, Box box, bool isOn, Text meaning);
  Widget& latch(Text id, Text label, Box box, Text meaning);
  Widget& button(Text id, Text label, Box box, Text meaning);
  /// For any sound file.
  Widget& openFile(Text id, Text label, Box box, Text meaning);
  Widget& saveFile(Text id, Text label, Box box, Text meaning);
  /// The row with the number of a MIDI controller, which `does` something such as "presses Cut".
  Widget& pedal(Text id, const Text& label, int top, int controller, const Text& does);

  Widget& meter(Text id, Text label, Box box, Text meaning);
  /// The peak level of `what`, with a label of one letter before it.
  Widget& levelMeter(Text id, Text letter, Box box, const Text& what);
  Widget& lamp(Text id, Text label, Corner at, Text meaning);
  Widget& caption(Text id, Text firstText, Box box, Text meaning);
  Widget& picture(Text id, Box box, std::vector<Rgb> layers, Text meaning);
  Widget& kept(Text id);

  Widget& group(Text title, Box box);
  Widget& text(Text words, Box box);
  Widget& keyboard(Box box);

  /// The knob `output_db` and its two meters, which every instrument ends in.
  void master(Box knobBox, int leftMeterTop, int rightMeterTop);

  /// Throws if it names anything but a control that follows presets.
  void preset(Text title, std::vector<std::pair<std::string, double>> differences);

  /// Null if there is none.
  [[nodiscard]] const Widget* find(std::string_view id) const;

  std::string name, cabbageId, summary;
  int inputs;
  int height = 720;
  std::deque<Widget> widgets;
  std::vector<Preset> presets;

 private:
  Widget& add(Widget widget) { return widgets.emplace_back(std::move(widget)); }
};

}  // namespace crossconv
