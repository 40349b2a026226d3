#pragma once

#include <vector>

#include "csound/instrument/channel_names.hpp"
#include "instruments/shared/panel.hpp"

namespace crossconv {

/// Keeps a panel's controls and displays in step with the channels of their names.
class PanelChannels {
 public:
  /// A control whose channel is new gives it its default.
  PanelChannels(const ChannelNames& channels, Panel& panel, bool hasSinglePrecision);

  /// In a period without a step, so that the next step misses no short press.
  void noteTaps();
  /// Before a step.
  void readControls();
  /// After it, for each of the panel's news.
  void write(const Cell& cell);
  /// Each layer is the channel NAME_1, NAME_2 and so on: its colour, a |, and a letter for each
  /// height, from # to }.
  void writePictures();

 private:
  struct Link {
    Cell* cell;
    MYFLT* number = nullptr;
    STRINGDAT* text = nullptr;
    double read = NAN;
    bool wasTapped = false;
  };
  struct Layer {
    const Bars* bars;
    std::string colour;
    STRINGDAT* text;
  };

  Link bind(const ChannelNames& channels, Cell& cell);

  bool rounds_;
  std::vector<Link> links_;
  std::vector<Link*> numbers_, buttons_, files_;
  std::vector<Layer> layers_;
  STRINGDAT* message_;
};

}  // namespace crossconv
