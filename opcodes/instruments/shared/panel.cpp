#include "instruments/shared/panel.hpp"

#include <cstdio>
#include <stdexcept>

namespace crossconv {

Cell::Cell(const Widget& described)
    : widget(described), value(described.range.initial), layers(described.layers.size()) {
  if (widget.holdsPath()) letters.resize(kPathBytes);
  if (widget.kind == Widget::Kind::caption) letters.resize(kCaptionBytes);
  if (widget.kind == Widget::Kind::kept) letters.resize(sizeof(SoundName::Text));
}

void Cell::setText(const char* words) {
  std::snprintf(letters.data(), letters.size(), "%s", words);
}

Panel::Panel(const Window& window) {
  for (const Widget& widget : window.widgets) {
    if (!widget.name.empty()) cells_.emplace_back(widget);
  }
  news_.reserve(cells_.size());
}

Cell& Panel::operator[](std::string_view name) {
  for (Cell& cell : cells_) {
    if (cell.widget.name == name) return cell;
  }
  throw std::logic_error("the window has no " + std::string(name));
}

}  // namespace crossconv
