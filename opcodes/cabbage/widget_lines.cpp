#include "cabbage/widget_lines.hpp"

#include <algorithm>
#include <iomanip>

#include "instruments/shared/clock.hpp"

namespace crossconv {
namespace {

using Kind = Widget::Kind;
using std::quoted;

constexpr const char* kStyles = R"cabbage(
#define IN_CAB 1
#define GROUP colour(38, 43, 52), outlineColour(56, 63, 75), outlineThickness(1), lineThickness(1), corners(6)
#define TITLE align("left"), fontColour(240, 190, 110)
#define KNOB valueTextBox(1), colour(70, 78, 92), trackerColour(94, 190, 200), outlineColour(24, 27, 33), markerColour(225, 230, 235), textColour(200, 207, 216), fontColour(225, 230, 235), textBoxColour(28, 32, 39), textBoxOutlineColour(28, 32, 39),
#define SWITCH colour:0(20, 23, 28), colour:1(94, 190, 200), fontColour:0(200, 207, 216), fontColour:1(225, 230, 235), corners(3),
#define BUTTON colour:0(62, 70, 84), colour:1(214, 96, 72), fontColour:0(225, 230, 235), fontColour:1(255, 255, 255), corners(5),
#define MENU colour(28, 32, 39), fontColour(225, 230, 235),
#define NUMBER colour(28, 32, 39), fontColour(225, 230, 235),
#define SLIDER colour(225, 230, 235), trackerColour(240, 190, 110),
#define CAPTION align("left"), fontStyle("plain"), fontColour(200, 207, 216)
#define METER value(0), meterColour:0(94, 190, 200), overlayColour(20, 23, 28), outlineColour(20, 23, 28), outlineThickness(2), corners(0), presetIgnore(1),
#define LIGHT value(0), active(0), automatable(0), presetIgnore(1), shape("circle"), colour:0(20, 23, 28), colour:1(255, 200, 80),
)cabbage";

constexpr const char* kPresetControls = R"cabbage(
combobox bounds(716, 12, 200, 28), channel("preset"), channelType("string"), populate("*.snaps"), $MENU popupText("Recalls a preset.")
filebutton bounds(926, 12, 110, 28), channel("save_preset"), mode("named preset"), text("Save preset"), presetIgnore(1), $BUTTON popupText("Saves all controls as a preset.")
)cabbage";

/// A hidden list of presets is in projects only, and this name is restored last.
constexpr const char* kProjectMark =
    R"cabbage(listbox bounds(204, 52, 0, 0), visible(0), channel("window_restored"), channelType("string"), populate("*.snaps"), value("-1")
)cabbage";

std::ostream& operator<<(std::ostream& out, const Box& box) {
  return out << "bounds(" << box.left << ", " << box.top << ", " << box.width << ", " << box.height
             << ")";
}

std::string joined(const std::vector<std::string>& words, const char* between) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : between) + word;
  return text;
}

void writeLabel(std::ostream& out, const Box& box, const std::string& text, const char* style) {
  out << "label " << box << ", text(" << quoted(text) << "), " << style << "\n";
}

/// All of a line up to its tooltip.
void writeNamed(std::ostream& out, const Widget& widget) {
  const Range& range = widget.range;
  const double initial = widget.formerValue.value_or(range.initial);
  const auto begin = [&](const char* kind) -> std::ostream& {
    return out << kind << " " << widget.box << ", channel(" << quoted(widget.name) << "), ";
  };
  const auto slider = [&](const char* kind) -> std::ostream& {
    return begin(kind) << "range(" << range.lowest << ", " << range.highest << ", " << initial
                       << ", " << range.skew << ", " << range.step << "), ";
  };
  const std::string text = "text(\"" + widget.label + "\"), ";
  const std::string unit =
      range.unit.empty() ? "" : "valuePostfix(\" " + std::string(range.unit) + "\"), ";
  const std::string files = "populate(\"" + joined(widget.choices, " ") + "\"), ";
  const char* face = widget.name == "panic"
                         ? "colour:0(160, 48, 44), colour:1(255, 90, 70), corners(5),"
                         : "$BUTTON";

  switch (widget.kind) {
    case Kind::knob:
      slider("rslider") << text << unit << "$KNOB";
      break;
    case Kind::fader:
      slider("hslider") << "$SLIDER";
      break;
    case Kind::number:
      slider("nslider") << "$NUMBER";
      break;
    case Kind::menu:
      begin("combobox") << "value(" << initial << "), text(\"" << joined(widget.choices, "\", \"")
                        << "\"), $MENU";
      break;
    case Kind::toggle:
      begin("checkbox") << "value(" << initial << "), " << text << "$SWITCH";
      break;
    case Kind::latch:
    case Kind::button:
      begin("button") << "value(0), latched(" << (widget.kind == Kind::latch) << "), " << text
                      << "presetIgnore(1), " << face;
      break;
    case Kind::openFile:
      begin("filebutton") << "mode(\"file\"), " << files << text << face;
      break;
    case Kind::saveFile:
      begin("filebutton") << "mode(\"save\"), " << files << text << "presetIgnore(1), " << face;
      break;
    case Kind::meter:
      begin("hmeter") << "$METER";
      break;
    case Kind::lamp:
      begin("checkbox") << "$LIGHT";
      break;
    case Kind::caption:
      begin("label") << "presetIgnore(1), " << text << "$CAPTION";
      break;
    default:
      begin("image") << "colour(20, 23, 28), presetIgnore(1),";
  }
}

void write(std::ostream& out, const Widget& widget) {
  const Box& box = widget.box;
  if (widget.labelBox.width > 0) writeLabel(out, widget.labelBox, widget.label, "$CAPTION");
  if (widget.kind == Kind::group) {
    // Cabbage draws the text of a group itself only in Helvetica.
    out << "groupbox " << box << ", $GROUP\n";
    writeLabel(out, {box.left + 10, box.top + 4, box.width - 20, 14}, widget.label, "$TITLE");
  } else if (widget.kind == Kind::text) {
    writeLabel(out, box, widget.label, "$CAPTION");
  } else if (widget.kind == Kind::keyboard) {
    out << "keyboard " << box
        << ", value(24), keyWidth(20), middleC(4), scrollbars(0), keyDownColour(" << kAmber.text()
        << ")\n";
  } else if (widget.kind == Kind::kept) {
    out << "listbox bounds(204, 52, 0, 0), visible(0), channel(" << quoted(widget.name)
        << R"(), channelType("string"), items("-1"), value("-1"))"
        << "\n";
  } else {
    writeNamed(out, widget);
    out << " popupText(" << quoted(widget.meaning) << ")";
    // For crossconv's own readers: the default, where Cabbage is given the value of older projects.
    if (widget.formerValue) out << ", present(" << widget.range.initial << ")";
    out << "\n";
  }
}

}  // namespace

void writeWidgetLines(std::ostream& out, const Window& window) {
  out << kStyles << "form caption(" << quoted(window.name) << "), size(" << Window::kWidth << ", "
      << window.height << "), pluginId(" << quoted(window.cabbageId)
      << R"(), channel("window"), presetIgnore(1), guiMode("queue"), latency()" << kStepSamples
      << "), bundle(" << quoted(window.name + ".snaps") << "), colour(24, 27, 33)\n";
  writeLabel(out, {12, 12, 190, 26}, window.name, "$TITLE");
  writeLabel(out, {206, 19, 500, 15}, window.summary, "$CAPTION");
  out << kPresetControls + 1;

  std::vector<Widget> widgets(window.widgets.begin(), window.widgets.end());
  std::stable_sort(widgets.begin(), widgets.end(),
                   [](const Widget& a, const Widget& b) { return a.rank < b.rank; });
  const auto added = std::find_if(widgets.begin(), widgets.end(), [](const Widget& widget) {
    return widget.rank > Window::kKeptRank;
  });
  std::for_each(widgets.begin(), added, [&](const Widget& widget) { write(out, widget); });
  out << kProjectMark;
  std::for_each(added, widgets.end(), [&](const Widget& widget) { write(out, widget); });
}

}  // namespace crossconv
