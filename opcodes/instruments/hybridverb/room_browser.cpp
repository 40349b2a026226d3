#include "instruments/hybridverb/room_browser.hpp"

namespace crossconv {

void RoomBrowser::follow() {
  if (eject_.isPressed()) file_.choose("");
  if (previous_.isPressed()) --steps_;
  if (next_.isPressed()) ++steps_;
  if (steps_ != 0 && file_.isEmpty()) stepThroughMenu();
  stepThroughFolder();

  const bool menuMoves = std::exchange(chosenEntry_, menu_.value) != menu_.value;
  if (menuMoves && *file_.playing() != '\0' && file_.isPlaying() && !desk_.now.projectArrives) {
    message_.show("A file is playing. Eject it to hear the built-in room.");
  }
}

void RoomBrowser::stepThroughMenu() {
  const auto count = static_cast<Count>(menu_.widget.choices.size());
  const Count entry = std::lround(menu_.value) - 1 + std::exchange(steps_, 0) % count;
  menu_.set(static_cast<double>((entry + count) % count + 1));
  desk_.panel.tell(menu_);
}

void RoomBrowser::stepThroughFolder() {
  if (steps_ != 0 && !isFinding_) {
    // From a refused file too, or it would bar the way to the rest.
    finder_->file.set(file_.lastTried());
    finder_->steps = std::exchange(steps_, 0);
    isFinding_ = true;
    finder_.start();
  }
  if (!isFinding_ || finder_->isBusy()) return;
  isFinding_ = false;
  if (!finder_->file.is(file_.lastTried())) return;
  if (!finder_->failed()) return file_.choose(finder_->found.c_str());
  message_.showFailure("No other room: %s", finder_->error());
  file_.choose(file_.playing());
}

}  // namespace crossconv
