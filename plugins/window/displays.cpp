// Meters, lamps, captions and pictures.

#include "window/view.hpp"

namespace crossconv {
namespace {

using Kind = Widget::Kind;

class DisplayView : public View {
 public:
  DisplayView(Frame& owner, const Widget& described) : View(owner, described), cell(described) {
    if (widget.kind == Kind::caption) cell.setText(widget.label.c_str());
  }

  void read(Mirror& mirror) override {
    const Cell& now = mirror.panel[widget.name];
    if (now.value == cell.value && now.letters == cell.letters && now.layers == cell.layers) return;
    cell.value = now.value;
    cell.letters = now.letters;
    cell.layers = now.layers;
    isStale_ = true;
  }

  void update() override {
    if (std::exchange(isStale_, false)) renew();
  }

 protected:
  virtual void renew() { repaint(); }

  Cell cell;

 private:
  bool isStale_ = true;
};

class MeterView : public DisplayView {
 public:
  using DisplayView::DisplayView;

  void paint(juce::Graphics& g) override {
    constexpr int kPitch = 5;
    look.sink(g, area(), 2);
    const Area scale = area().reduced(2);
    // Only a level in dBFS has a top to warn of.
    const bool warns = widget.meaning.find("dBFS") != std::string::npos;
    const auto lit = static_cast<float>(within(cell.value, 0, 1, 0)) * scale.getWidth();
    for (int left = 0; static_cast<float>(left) < lit; left += kPitch) {
      const auto x = static_cast<float>(left);
      const float share = warns ? x / scale.getWidth() : 0;
      g.setColour(share > 0.96F ? look.red : share > 0.84F ? look.amber : look.teal);
      g.fillRect(scale.withTrimmedLeft(x).withWidth(std::min<float>(kPitch - 1, lit - x)));
    }
  }
};

class LampView : public DisplayView {
 public:
  using DisplayView::DisplayView;

  void paint(juce::Graphics& g) override {
    const bool isLit = cell.value > 0;
    g.setColour(isLit ? look.amber.withAlpha(0.4F) : look.well);
    g.fillEllipse(area().reduced(0.5F));
    g.setColour(isLit ? look.amber.brighter() : look.amber.withAlpha(0.2F));
    g.fillEllipse(area().reduced(2.5F));
  }
};

class CaptionView : public DisplayView {
 public:
  CaptionView(Frame& owner, const Widget& described) : DisplayView(owner, described) {
    setBounds(getBounds().expanded(0, 2));
  }

  void paint(juce::Graphics& g) override { look.write(g, getTitle(), area(), look.label); }

 private:
  void renew() override {
    // A long text is cut at any byte.
    std::string_view text(cell.text());
    const auto size = [&] { return static_cast<int>(text.size()); };
    while (!juce::CharPointer_UTF8::isValidString(text.data(), size())) text.remove_suffix(1);
    setTitle(juce::String::fromUTF8(text.data(), size()));
    // The line at the bottom has room for more of it.
    setHelpText(getTitle().trim().isEmpty() ? juce::String(widget.meaning) : getTitle());
    repaint();
  }
};

class PictureView : public DisplayView {
 public:
  using DisplayView::DisplayView;

  void paint(juce::Graphics& g) override {
    look.sink(g, area(), 5);
    const Area plot = area().reduced(2);
    g.setColour(look.card);
    for (const float third : {1.0F, 2.0F}) {
      g.fillRect(plot.withY(plot.getY() + plot.getHeight() * third / 3).withHeight(1));
    }
    const float pitch = plot.getWidth() / kPicturePoints;
    for (std::size_t layer = 0; layer < cell.layers.size(); ++layer) {
      juce::RectangleList<float> bars;
      Area rest = plot;
      for (const double height : cell.layers[layer]) {
        Area slot = rest.removeFromLeft(pitch).withTrimmedRight(1);
        bars.addWithoutMerging(
            slot.removeFromBottom(static_cast<float>(within(height, 0, 1, 0)) * plot.getHeight()));
      }
      const juce::Colour colour = colourOf(widget.layers[layer]);
      g.setGradientFill(juce::ColourGradient::vertical(colour, colour.darker(0.7F), plot));
      g.fillRectList(bars);
    }
  }
};

}  // namespace

std::unique_ptr<View> makeDisplay(Frame& frame, const Widget& widget) {
  if (widget.kind == Kind::meter) return std::make_unique<MeterView>(frame, widget);
  if (widget.kind == Kind::lamp) return std::make_unique<LampView>(frame, widget);
  if (widget.kind == Kind::caption) return std::make_unique<CaptionView>(frame, widget);
  if (widget.kind == Kind::picture) return std::make_unique<PictureView>(frame, widget);
  return nullptr;
}

}  // namespace crossconv
