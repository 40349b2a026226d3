#pragma once

#include "background/room/room_keeper.hpp"
#include "instruments/hybridverb/room_choice.hpp"
#include "instruments/hybridverb/room_picture.hpp"
#include "instruments/shared/controls.hpp"

namespace crossconv {

/// The Room group: keeps the reverb in the chosen room, and says how that went.
class RoomGroup {
 public:
  explicit RoomGroup(Desk& desk);

  /// Once a step. Gives the reverb, to be played.
  HybridReverb& follow();

  /// No room plays, and none is on its way.
  [[nodiscard]] bool isMissing() const { return choice_.isMissing(); }

 private:
  RoomBuilder::Order readOrder();
  void hear(Status status, double headSeconds);
  void showRoom(std::string_view description);

  Desk& desk_;
  FileButton file_{desk_, "room_file"};
  Button reload_{desk_, "reload"};
  Knob mode_{desk_, "mode"}, autoMode_{desk_, "auto_mode"}, layout_{desk_, "layout"};
  SettledKnob head_{desk_, "head_seconds"};
  MessageLine message_{desk_};
  Caption caption_{desk_, "room_caption"};
  RoomChoice choice_;
  Job<RoomKeeper> keeper_;
  RoomPicture picture_{desk_};
  bool wantsReload_ = false;
};

}  // namespace crossconv
