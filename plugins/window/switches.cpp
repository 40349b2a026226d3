// Toggles, buttons, menus and the buttons for files.

#include "window/view.hpp"

namespace crossconv {
namespace {

using juce::MouseEvent;
using Kind = Widget::Kind;

class ToggleView : public ControlView {
 public:
  using ControlView::ControlView;

  void mouseDown(const MouseEvent& /*event*/) override {
    parameter.changeAtOnce(parameter.value() > 0 ? 0 : 1);
  }

  void paint(juce::Graphics& g) override {
    const bool isOn = parameter.value() > 0;
    Area rest = area();
    Area lever = rest.removeFromLeft(26).withSizeKeepingCentre(26, 16);
    g.setColour(isOn ? look.teal : look.well);
    g.fillRoundedRectangle(lever, 8);
    g.setColour(isOn ? look.ground : look.dim);
    g.fillEllipse((isOn ? lever.removeFromRight(16) : lever.removeFromLeft(16)).reduced(2.5F));
    look.write(g, widget.label, rest.withTrimmedLeft(7), look.label);
  }
};

class ButtonView : public ControlView {
 public:
  using ControlView::ControlView;

  void mouseDown(const MouseEvent& /*event*/) override {
    grab();
    parameter.change(widget.kind == Kind::latch && parameter.value() > 0 ? 0 : 1);
  }
  void mouseUp(const MouseEvent& /*event*/) override { release(); }

  void paint(juce::Graphics& g) override {
    // Every window has Panic.
    const juce::Colour rest = widget.name == "panic" ? look.alarm : look.raised;
    paintButton(g, look, area(), widget.label, parameter.value() > 0 ? look.red : rest);
  }
};

class MenuView : public ControlView {
 public:
  using ControlView::ControlView;

  void mouseDown(const MouseEvent& /*event*/) override {
    juce::PopupMenu menu;
    double entry = 0;
    for (const std::string& choice : widget.choices) {
      ++entry;
      menu.addItem(choice, true, entry == parameter.value(), [view = SafePointer(this), entry] {
        if (view != nullptr) view->parameter.changeAtOnce(entry);
      });
    }
    frame.offer(*this, menu);
  }

  void paint(juce::Graphics& g) override {
    paintMenu(g, look, area(), parameter.textOf(parameter.value()));
  }
};

class FileView : public View {
 public:
  using View::View;

  void mouseUp(const MouseEvent& event) override {
    if (contains(event.getPosition())) browse();
  }

  void paint(juce::Graphics& g) override {
    paintButton(g, look, area(), widget.label, look.raised);
  }

 private:
  void browse() {
    using Browser = juce::FileBrowserComponent;
    juce::StringArray patterns;
    for (const std::string& pattern : widget.choices) patterns.add(pattern);
    const bool saves = widget.kind == Kind::saveFile;
    const int mode = saves ? Browser::saveMode | Browser::warnAboutOverwriting : Browser::openMode;
    chooser_ =
        std::make_unique<juce::FileChooser>(widget.label, folder_, patterns.joinIntoString(";"));
    chooser_->launchAsync(
        mode | Browser::canSelectFiles, [this, saves](const juce::FileChooser& done) {
          juce::File file = done.getResult();
          if (file == juce::File()) return;
          folder_ = file.getParentDirectory();
          // Nobody has agreed to overwrite the file with the suffix.
          if (saves && !file.hasFileExtension("wav")) {
            file = juce::File(file.getFullPathName() + ".wav").getNonexistentSibling();
          }
          frame.plugin.chooseFile(widget, file);
        });
  }

  juce::File folder_ = juce::File::getSpecialLocation(juce::File::userHomeDirectory);
  std::unique_ptr<juce::FileChooser> chooser_;
};

}  // namespace

void paintButton(juce::Graphics& g, const Look& look, Area area, const juce::String& text,
                 juce::Colour colour) {
  Look::raise(g, area, colour, 7);
  look.write(g, text, area.reduced(3, 0), look.ink, juce::Justification::centred,
             std::clamp(0.36F * area.getHeight(), Look::kLetters, 20.0F), true);
}

void paintMenu(juce::Graphics& g, const Look& look, Area area, const juce::String& text) {
  look.sink(g, area, 7);
  const juce::Point<float> tip = area.removeFromRight(26).getCentre().translated(0, 2.5F);
  look.write(g, text, area.withTrimmedLeft(10), look.ink);
  juce::Path arrow;
  arrow.startNewSubPath(tip.translated(-4.5F, -4.5F));
  arrow.lineTo(tip);
  arrow.lineTo(tip.translated(4.5F, -4.5F));
  g.setColour(look.dim);
  g.strokePath(arrow, juce::PathStrokeType(1.8F));
}

std::unique_ptr<View> makeSwitch(Frame& frame, const Widget& widget) {
  if (widget.kind == Kind::toggle) return std::make_unique<ToggleView>(frame, widget);
  if (widget.kind == Kind::menu) return std::make_unique<MenuView>(frame, widget);
  if (widget.kind == Kind::latch || widget.kind == Kind::button) {
    return std::make_unique<ButtonView>(frame, widget);
  }
  return widget.holdsPath() ? std::make_unique<FileView>(frame, widget) : nullptr;
}

}  // namespace crossconv
