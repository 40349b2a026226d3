#include "window/look.hpp"

namespace crossconv {

Look::Look()
    : regular_(juce::Typeface::createSystemTypefaceFor(kRegularFont.data(), kRegularFont.size())),
      bold_(juce::Typeface::createSystemTypefaceFor(kBoldFont.data(), kBoldFont.size())) {
  setColourScheme({card, well, card, raised, ink, teal, ground, teal, ink});
  setColour(juce::TextEditor::focusedOutlineColourId, teal);
  setColour(juce::CaretComponent::caretColourId, ink);
}

juce::Font Look::font(float height, bool isBold) const {
  return juce::Font(isBold ? bold_ : regular_).withHeight(height);
}

void Look::write(juce::Graphics& g, const juce::String& text, Area area, juce::Colour colour,
                 juce::Justification place, float height, bool isBold) const {
  constexpr float kNarrowest = 0.85F;
  g.setColour(colour);
  g.setFont(font(height, isBold));
  g.drawFittedText(text, area.toNearestInt(), place, 1, kNarrowest);
}

void Look::raise(juce::Graphics& g, Area area, juce::Colour colour, float corner) {
  g.setColour(colour.brighter(0.14F));
  g.fillRoundedRectangle(area, corner);
  g.setGradientFill(
      juce::ColourGradient::vertical(colour.brighter(0.03F), colour.darker(0.16F), area));
  g.fillRoundedRectangle(area.withTrimmedTop(1), corner);
}

void Look::sink(juce::Graphics& g, Area area, float corner) const {
  g.setColour(well);
  g.fillRoundedRectangle(area, corner);
}

}  // namespace crossconv
