#include "csound/instrument/cabbage_news.hpp"

#include <cstdio>

namespace crossconv {

CabbageNews::CabbageNews(Panel& panel) : panel_(panel) {
  controls_.reserve(panel.cells().size());
  displays_.reserve(panel.cells().size());
  // Cabbage's gentable cannot serve as a picture: redrawing it deadlocks with the audio thread.
  for (const Cell& cell : panel.cells()) {
    const Box& box = cell.widget.box;
    const int pitch = box.width / static_cast<int>(kPicturePoints);
    for (std::size_t layer = 0; layer < cell.layers.size(); ++layer) {
      for (int point = 0; point < kPicturePoints; ++point) {
        bars_.push_back({&cell.layers[layer][point],
                         {box.left + point * pitch, box.top, pitch - 1, box.height},
                         &cell.widget.layers[layer]});
      }
    }
  }
}

void CabbageNews::note(const Cell& cell) {
  if (cell.widget.kind == Widget::Kind::kept) return;
  auto& waiting = cell.widget.holdsNumber() || cell.widget.holdsPath() ? controls_ : displays_;
  if (std::find(waiting.begin(), waiting.end(), &cell) == waiting.end()) waiting.push_back(&cell);
}

void CabbageNews::bringDefaults() {
  for (Cell& cell : panel_.cells()) {
    if (!cell.widget.formerValue) continue;
    cell.set(cell.widget.range.initial);
    note(cell);
  }
}

CabbageNews::Item CabbageNews::take(bool windowIsOpen, Count latencySamples) {
  // Cabbage saves what its widgets hold, so a control cannot wait.
  auto& waiting = controls_.empty() && windowIsOpen ? displays_ : controls_;
  if (!waiting.empty()) {
    const Cell& cell = *waiting.back();
    waiting.pop_back();
    return itemOf(cell);
  }
  // Cabbage passes a latency on only while its window is open.
  const Count latency = windowIsOpen ? latencySamples : -1;
  if (std::exchange(toldLatency_, latency) != latency && windowIsOpen) {
    std::snprintf(text_.data(), text_.size(), "latency(%d)", static_cast<int>(latency));
    return {Item::identifiers, "window", "", text_.data()};
  }
  return windowIsOpen ? nextBar() : Item{};
}

CabbageNews::Item CabbageNews::itemOf(const Cell& cell) {
  const char* widget = cell.widget.name.c_str();
  if (cell.letters.empty()) return {Item::value, widget, "", "", cell.value};
  const char* identifier = cell.widget.holdsPath() ? "file" : "text";
  if (cell.text()[0] != '\0') return {Item::identifierAndText, widget, identifier, cell.text()};
  std::snprintf(text_.data(), text_.size(), "%s(\"\")", identifier);
  return {Item::identifiers, widget, "", text_.data()};
}

/// A round looks after one bar of each layer.
CabbageNews::Item CabbageNews::nextBar() {
  while (layer_ * kPicturePoints < bars_.size()) {
    const std::size_t index = layer_++ * kPicturePoints + point_;
    Bar& bar = bars_[index];
    const auto height =
        static_cast<int>(std::lround(within(*bar.height, 0, 1, 0) * bar.slot.height));
    if (std::exchange(bar.shown, height) == height) continue;
    const auto [red, green, blue, alpha] = *bar.colour;
    std::snprintf(name_.data(), name_.size(), "bar_%d", static_cast<int>(index));
    std::snprintf(text_.data(), text_.size(), "bounds(%d, %d, %d, %d), colour(%d, %d, %d, %d)",
                  bar.slot.left, bar.slot.top + bar.slot.height - height, bar.slot.width, height,
                  red, green, blue, alpha);
    return {Item::identifiers, name_.data(), "", text_.data()};
  }
  layer_ = 0;
  point_ = (point_ + 1) % kPicturePoints;
  return {};
}

}  // namespace crossconv
