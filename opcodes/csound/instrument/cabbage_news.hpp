#pragma once

#include <vector>

#include "instruments/shared/panel.hpp"

namespace crossconv {

/// What a .csd must pass on to Cabbage's widgets. Only Cabbage's own opcodes can do that, and they
/// lock and allocate. So displays wait for the window to open.
class CabbageNews {
 public:
  struct Item {
    /// As docs/opcodes/crossconv.md numbers them.
    enum Kind { none, value, identifierAndText, identifiers, askForFile };

    Kind kind = none;
    const char* widget = "";
    const char* identifier = "";
    const char* text = "";
    double number = 0;
  };

  explicit CabbageNews(Panel& panel);

  /// For each of the panel's news.
  void note(const Cell& cell);

  /// The next item, whose texts are valid until the next call. After `none`, a new round begins.
  Item take(bool windowIsOpen, Count latencySamples);

  /// Cabbage gives an older project a new control's default, so that is the control's former value.
  /// A plugin without a project gets the present default from this.
  void bringDefaults();

 private:
  struct Bar {
    const double* height;
    Box slot;
    const Rgb* colour;
    int shown = 0;
  };

  Item itemOf(const Cell& cell);
  Item nextBar();

  Panel& panel_;
  std::vector<const Cell*> controls_, displays_;
  std::vector<Bar> bars_;
  std::size_t layer_ = 0, point_ = 0;
  Count toldLatency_ = -1;
  std::array<char, 16> name_{};
  std::array<char, 96> text_{};
};

}  // namespace crossconv
