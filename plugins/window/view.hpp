#pragma once

#include "host/processor.hpp"
#include "window/look.hpp"

namespace crossconv {

/// What the editor does for the parts of its window.
class Frame {
 public:
  using Answer = std::function<void(const juce::String&)>;

  explicit Frame(Processor& shown) : plugin(shown) {}
  virtual ~Frame() = default;

  /// Opens a field over `area` of a part, and calls `answer` if a new text is entered.
  virtual void ask(juce::Component& part, juce::Rectangle<int> area, const juce::String& text,
                   Answer answer) = 0;
  virtual void offer(juce::Component& part, juce::PopupMenu menu) = 0;

  Processor& plugin;
  Look look;
};

/// A widget on the screen.
class View : public juce::Component {
 public:
  View(Frame& owner, const Widget& described) : widget(described), frame(owner), look(owner.look) {
    setBounds(boundsOf(widget.box));
    setName(widget.name);
    setTitle(widget.label);
    setHelpText(widget.meaning);
  }

  /// Copies what it shows. The audio thread has no turn meanwhile, so this does nothing else.
  virtual void read(Mirror& /*mirror*/) {}
  /// Has itself drawn again if that, or its parameter, has changed.
  virtual void update() {}

  const Widget& widget;

 protected:
  [[nodiscard]] Area area() const { return getLocalBounds().toFloat(); }

  Frame& frame;
  const Look& look;
};

/// The view of a parameter.
class ControlView : public View {
 public:
  ControlView(Frame& owner, const Widget& described)
      : View(owner, described), parameter(owner.plugin.parameterOf(described)) {}
  /// A window may close under the mouse.
  ~ControlView() override { release(); }

  void update() override {
    const double now = parameter.value();
    if (std::exchange(shown_, now) != now) repaint();
  }

 protected:
  void grab() {
    if (!std::exchange(isGrabbed, true)) parameter.beginChangeGesture();
    repaint();
  }
  void release() {
    if (!std::exchange(isGrabbed, false)) return;
    if (widget.kind == Widget::Kind::button) parameter.change(0);
    parameter.endChangeGesture();
    repaint();
  }

  Parameter& parameter;
  bool isGrabbed = false;

 private:
  double shown_ = NAN;
};

// Each gives null for a kind that is not its own.
std::unique_ptr<View> makeDial(Frame& frame, const Widget& widget);
std::unique_ptr<View> makeSwitch(Frame& frame, const Widget& widget);
std::unique_ptr<View> makeDisplay(Frame& frame, const Widget& widget);
std::unique_ptr<View> makeKeyboard(Frame& frame, const Widget& widget);

// The faces that the editor's own bar shares with the switches.
void paintButton(juce::Graphics& g, const Look& look, Area area, const juce::String& text,
                 juce::Colour colour);
void paintMenu(juce::Graphics& g, const Look& look, Area area, const juce::String& text);

}  // namespace crossconv
