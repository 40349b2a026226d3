// Knobs, faders and numbers.

#include "window/view.hpp"

namespace crossconv {
namespace {

using juce::Justification;
using juce::MouseEvent;

constexpr float kLine = 16;

/// Drag, with Shift for fine steps; roll the wheel; click the number to type; double-click to
/// reset.
class Dial : public ControlView {
 public:
  using ControlView::ControlView;

  void mouseDown(const MouseEvent& event) override {
    position_ = parameter.positionOf(parameter.value());
    last_ = event.position;
  }

  void mouseDrag(const MouseEvent& event) override {
    constexpr double kFine = 0.1;
    if (!event.mouseWasDraggedSinceMouseDown()) return;
    grab();
    const double travel = travelOf(event.position - std::exchange(last_, event.position));
    position_ = std::clamp(position_ + travel * (event.mods.isShiftDown() ? kFine : 1), 0.0, 1.0);
    parameter.change(parameter.valueAt(position_));
  }

  void mouseUp(const MouseEvent& event) override {
    if (isGrabbed) return release();
    if (event.mods.isPopupMenu() || readout().contains(event.position)) type();
  }

  void mouseDoubleClick(const MouseEvent& event) override {
    if (!readout().contains(event.position)) parameter.changeAtOnce(widget.range.initial);
  }

  void mouseWheelMove(const MouseEvent& /*event*/, const juce::MouseWheelDetails& wheel) override {
    constexpr double kTravel = 0.1;
    if (wheel.deltaY == 0 || isGrabbed) return;
    const double now = parameter.value();
    const double next = parameter.valueAt(parameter.positionOf(now) + kTravel * wheel.deltaY);
    const double step = std::copysign(widget.range.step, wheel.deltaY);
    parameter.changeAtOnce(next != now ? next : parameter.snapped(now + step));
  }

 protected:
  [[nodiscard]] virtual Area readout() const = 0;
  [[nodiscard]] virtual double travelOf(juce::Point<float> move) const { return -move.y / 200; }

  [[nodiscard]] float position() const {
    return static_cast<float>(parameter.positionOf(parameter.value()));
  }
  [[nodiscard]] juce::String digits() const { return parameter.textOf(parameter.value()); }
  void writeReadout(juce::Graphics& g, const juce::String& text) const {
    look.write(g, text, readout(), isGrabbed ? look.teal : look.ink, Justification::centred,
               Look::kLetters, true);
  }

 private:
  void type() {
    const Area field = readout().withSizeKeepingCentre(std::max(readout().getWidth(), 72.0F), 24);
    frame.ask(*this, field.toNearestInt(), digits(), [this](const juce::String& text) {
      const std::optional<double> value = parameter.valueOf(text);
      if (value) parameter.changeAtOnce(*value);
      frame.plugin.setNotice(value ? juce::String()
                                   : juce::String(widget.label) + " takes a number from " +
                                         parameter.textOf(widget.range.lowest) + " to " +
                                         parameter.textOf(widget.range.highest) + " " +
                                         parameter.getLabel());
    });
  }

  double position_ = 0;
  juce::Point<float> last_;
};

class KnobView : public Dial {
 public:
  using Dial::Dial;

  void paint(juce::Graphics& g) override {
    look.write(g, widget.label, area().removeFromTop(kLine), look.label, Justification::centred);
    writeReadout(g, (digits() + " " + parameter.getLabel()).trim());

    const Area face = area().reduced(4, kLine + 1);
    const float radius = std::min(face.getWidth(), face.getHeight()) / 2;
    const juce::Point<float> centre = face.getCentre().translated(0, radius * 0.08F);
    const auto arc = [&](float from, float to, float width, juce::Colour colour) {
      juce::Path path;
      path.addCentredArc(centre.x, centre.y, radius * 0.88F, radius * 0.88F, 0, angleOf(from),
                         angleOf(to) + 0.001F, true);
      g.setColour(colour);
      g.strokePath(path,
                   {radius * width, juce::PathStrokeType::curved, juce::PathStrokeType::rounded});
    };
    const bool isCentred = widget.range.lowest == -widget.range.highest;
    arc(0, 1, 0.19F, look.well);
    arc(isCentred ? 0.5F : 0, position(), 0.13F, look.teal);

    const Area cap = Area(radius * 1.26F, radius * 1.26F).withCentre(centre);
    g.setColour(look.well.withAlpha(0.6F));
    g.fillEllipse(cap.expanded(1).translated(0, 1));
    Look::raise(g, cap, look.raised, cap.getWidth() / 2);
    juce::Path pointer;
    pointer.addRoundedRectangle(-radius * 0.05F, -radius * 0.56F, radius * 0.1F, radius * 0.38F, 1);
    g.setColour(juce::Colours::white);
    g.fillPath(pointer, juce::AffineTransform::rotation(angleOf(position())).translated(centre));
  }

 private:
  static float angleOf(float position) { return juce::degreesToRadians(270 * position - 135); }
  [[nodiscard]] Area readout() const override { return area().removeFromBottom(kLine); }
};

class NumberView : public Dial {
 public:
  using Dial::Dial;

  void paint(juce::Graphics& g) override {
    look.sink(g, area(), 6);
    writeReadout(g, digits());
  }

 private:
  [[nodiscard]] Area readout() const override { return area(); }
};

class FaderView : public Dial {
 public:
  using Dial::Dial;

  void mouseDown(const MouseEvent& event) override {
    if (!event.mods.isPopupMenu() && !thumb().expanded(2).contains(event.position)) {
      grab();
      parameter.change(parameter.valueAt((event.position.x - rail().getX()) / rail().getWidth()));
    }
    Dial::mouseDown(event);
  }

  void paint(juce::Graphics& g) override {
    look.sink(g, rail(), 2);
    Look::raise(g, thumb(), look.amber, 4);
    if (!isGrabbed) return;
    const Area beside =
        thumb().withSizeKeepingCentre(48, kLine).translated(position() < 0.5F ? 36 : -36, 0);
    look.sink(g, beside, 4);
    look.write(g, digits(), beside, look.ink, Justification::centred);
  }

 private:
  [[nodiscard]] Area rail() const {
    return area().withSizeKeepingCentre(area().getWidth() - 14, 4);
  }
  [[nodiscard]] Area thumb() const {
    return Area(14, kLine).withCentre(rail().getRelativePoint(position(), 0.5F));
  }
  [[nodiscard]] Area readout() const override { return thumb(); }
  [[nodiscard]] double travelOf(juce::Point<float> move) const override {
    return move.x / rail().getWidth();
  }
};

}  // namespace

std::unique_ptr<View> makeDial(Frame& frame, const Widget& widget) {
  if (widget.kind == Widget::Kind::knob) return std::make_unique<KnobView>(frame, widget);
  if (widget.kind == Widget::Kind::number) return std::make_unique<NumberView>(frame, widget);
  if (widget.kind == Widget::Kind::fader) return std::make_unique<FaderView>(frame, widget);
  return nullptr;
}

}  // namespace crossconv
