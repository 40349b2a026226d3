#pragma once

#include "background/sound/neighbour.hpp"
#include "instruments/shared/chosen_file.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// Previous, Next and Eject. They only move the file control, or the menu of built-in rooms.
class RoomBrowser {
 public:
  RoomBrowser(Desk& desk, ChosenFile& file) : desk_(desk), file_(file) {}

  /// Once a step.
  void follow();

 private:
  void stepThroughMenu();
  void stepThroughFolder();

  Desk& desk_;
  ChosenFile& file_;
  Button previous_{desk_, "previous_room"}, next_{desk_, "next_room"}, eject_{desk_, "eject"};
  Cell& menu_ = desk_.panel["built_in_room"];
  double chosenEntry_ = 0;
  MessageLine message_{desk_};
  Job<FindNeighbour> finder_{desk_, desk_.host.settings.searchFolders,
                             desk_.panel["room_file"].widget.choices};
  Count steps_ = 0;
  bool isFinding_ = false;
};

}  // namespace crossconv
