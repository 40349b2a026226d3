#pragma once

#include <array>
#include <optional>
#include <vector>

#include "background/sound_shelf.hpp"
#include "dsp/core/control.hpp"
#include "instruments/shared/displays.hpp"
#include "instruments/shared/window.hpp"

namespace crossconv {

/// The present content of one widget.
struct Cell {
  static constexpr std::size_t kCaptionBytes = 512;
  /// A little more than a FileName takes, so that it can refuse.
  static constexpr std::size_t kPathBytes = 4100;

  explicit Cell(const Widget& described);

  /// Keeps a control in its range, whatever a host hands in.
  void set(double number) {
    value = within(number, widget.range.lowest, widget.range.highest, widget.range.initial);
  }
  /// As much as there is room for.
  void setText(const char* words);
  [[nodiscard]] const char* text() const { return letters.data(); }

  const Widget& widget;
  /// Of what is kept: 1 while the instrument has something newer than `text` names.
  double value;
  std::vector<char> letters;
  std::vector<Bars> layers;
  /// Of what is kept: the text that a host has from a project, until the instrument takes it.
  std::optional<SoundName::Text> brought;
  bool isNews = false;
};

/// Where an instrument and its host meet. The host sets controls before a step, and takes the news
/// after it. Only the constructor allocates, and all of it belongs to the audio thread.
class Panel {
 public:
  explicit Panel(const Window& window);

  /// Throws if the window has no such widget.
  Cell& operator[](std::string_view name);
  std::vector<Cell>& cells() { return cells_; }

  /// The instrument has changed a display, or a control such as a latch.
  void tell(Cell& cell) {
    if (!std::exchange(cell.isNews, true)) news_.push_back(&cell);
  }

  /// Null if there is no more. Pictures change too often to be news.
  Cell* takeNews() {
    if (news_.empty()) return nullptr;
    Cell* cell = news_.back();
    news_.pop_back();
    cell->isNews = false;
    return cell;
  }

 private:
  std::vector<Cell> cells_;
  std::vector<Cell*> news_;
};

}  // namespace crossconv
