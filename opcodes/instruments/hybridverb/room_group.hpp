#pragma once

#include "instruments/hybridverb/drawn_room.hpp"
#include "instruments/hybridverb/room_browser.hpp"

namespace crossconv {

/// The Room group: keeps the reverb in the chosen room, and says how that went.
class RoomGroup {
 public:
  explicit RoomGroup(Desk& desk) : desk_(desk) {}

  /// Once a step. Gives the reverb, to be played.
  HybridReverb& follow();

 private:
  RoomBuilder::Order readOrder();
  [[nodiscard]] bool isWorthAWait(Status status) const;
  void hear(Status status);
  void showRoom(bool keepsMessage);

  Desk& desk_;
  ChosenFile file_{desk_, "room_file"};
  RoomBrowser browser_{desk_, file_};
  Button reload_{desk_, "reload"};
  Knob builtIn_{desk_, "built_in_room"}, reverse_{desk_, "reverse"};
  Knob mode_{desk_, "mode"}, autoMode_{desk_, "auto_mode"}, layout_{desk_, "layout"};
  SettledKnob head_{desk_, "head_seconds"}, size_{desk_, "size"};
  MessageLine message_{desk_};
  Caption caption_{desk_, "room_caption"}, pictureCaption_{desk_, "response_caption"};
  std::vector<Bars>& layers_ = desk_.panel["response_display"].layers;
  Job<DrawnRoom> keeper_{desk_, desk_.host.settings.searchFolders, desk_.clock.sampleRate, 1,
                         desk_.host.settings.isOffline};
  Count reading_ = 0, goodReading_ = 0;
  Edge fitting_;
  /// The last good room is fitted again after a refusal, which stays in view.
  bool isFallingBack_ = false;
};

}  // namespace crossconv
