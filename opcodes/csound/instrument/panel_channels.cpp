#include "csound/instrument/panel_channels.hpp"

namespace crossconv {

using Kind = Widget::Kind;

PanelChannels::PanelChannels(const ChannelNames& channels, Panel& panel, bool hasSinglePrecision)
    : rounds_(hasSinglePrecision), message_(channels.text("message")) {
  for (Cell& cell : panel.cells()) links_.push_back(bind(channels, cell));
  for (Link& link : links_) {
    const Widget& widget = link.cell->widget;
    if (widget.holdsNumber()) numbers_.push_back(&link);
    if (widget.kind == Kind::button) buttons_.push_back(&link);
    if (widget.holdsPath()) files_.push_back(&link);
  }
  writePictures();
}

PanelChannels::Link PanelChannels::bind(const ChannelNames& channels, Cell& cell) {
  const Widget& widget = cell.widget;
  for (std::size_t index = 0; index < cell.layers.size(); ++index) {
    layers_.push_back({&cell.layers[index], widget.layers[index].text(),
                       channels.text(widget.name + "_" + std::to_string(index + 1))});
  }
  if (widget.kind == Kind::picture) return {&cell};
  if (widget.holdsPath()) return {&cell, nullptr, channels.text(widget.name)};
  if (widget.kind == Kind::caption) return {&cell, nullptr, channels.text(widget.name + "_text")};
  if (widget.kind == Kind::kept) return {&cell, channels.number(widget.name + "_is_behind")};

  const bool isSet = widget.holdsNumber() && channels.has(widget.name);
  MYFLT* number = channels.number(widget.name);
  if (!isSet) *number = cell.value;
  return {&cell, number};
}

void PanelChannels::noteTaps() {
  for (Link* link : buttons_) link->wasTapped |= *link->number > 0;
}

void PanelChannels::readControls() {
  for (Link* link : numbers_) {
    if (*link->number == link->read) continue;
    link->read = *link->number;
    // Single precision makes 0.99999994 of 1 s, which would be a whole step shorter.
    link->cell->set(rounds_ ? std::round(link->read * 10000) / 10000 : link->read);
  }
  for (Link* link : buttons_) {
    if (!std::exchange(link->wasTapped, false)) continue;
    link->cell->set(1);
    link->read = NAN;
  }
  for (Link* link : files_) {
    if (std::strcmp(link->text->data, link->cell->text()) != 0)
      link->cell->setText(link->text->data);
  }
}

void PanelChannels::write(const Cell& cell) {
  Link& link = links_[&cell - links_[0].cell];
  if (link.number != nullptr) *link.number = link.read = cell.value;
  if (link.text != nullptr) compat::overwriteString(*link.text, cell.text());
  if (cell.widget.kind == Kind::caption && cell.widget.name == "message_line") {
    compat::overwriteString(*message_, cell.text());
  }
}

void PanelChannels::writePictures() {
  for (const Layer& layer : layers_) {
    char* letter = std::copy(layer.colour.begin(), layer.colour.end(), layer.text->data);
    *letter++ = '|';
    for (const double height : *layer.bars) {
      *letter++ = static_cast<char>('#' + std::lround(within(height, 0, 1, 0) * ('}' - '#')));
    }
    *letter = '\0';
  }
}

}  // namespace crossconv
