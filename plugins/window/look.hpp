// The colours and letters of the browser's window.
#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

#include "instruments/shared/window.hpp"

namespace crossconv {

using Area = juce::Rectangle<float>;

inline juce::Rectangle<int> boundsOf(const Box& box) {
  return {box.left, box.top, box.width, box.height};
}

inline juce::Colour colourOf(const Rgb& rgb) {
  return juce::Colour::fromRGBA(rgb.red, rgb.green, rgb.blue, rgb.alpha);
}

class Look : public juce::LookAndFeel_V4 {
 public:
  Look();

  [[nodiscard]] juce::Font font(float height, bool isBold = false) const;
  /// One line, narrowed a little and then cut if it is too long.
  void write(juce::Graphics& g, const juce::String& text, Area area, juce::Colour colour,
             juce::Justification place = juce::Justification::centredLeft, float height = kLetters,
             bool isBold = false) const;
  /// A face that is lit from above.
  static void raise(juce::Graphics& g, Area area, juce::Colour colour, float corner);
  void sink(juce::Graphics& g, Area area, float corner) const;

  juce::Font getPopupMenuFont() override { return font(kLetters + 2); }

  static constexpr float kLetters = 14;
  const juce::Colour ground{0xff111318}, well{0xff0b0d10}, card{0xff242932}, raised{0xff3e4654};
  const juce::Colour ink{0xffe1e6eb}, label{0xffc0c8d2}, dim{0xff8f9aa8}, alarm{0xffa0302c};
  const juce::Colour teal = colourOf(kTeal), amber = colourOf(kAmber), red = colourOf(kRed);

 private:
  juce::Typeface::Ptr regular_, bold_;
};

/// Inter, which the build puts into the plugin so that every label fits on every system.
extern const std::string_view kRegularFont, kBoldFont;

}  // namespace crossconv
