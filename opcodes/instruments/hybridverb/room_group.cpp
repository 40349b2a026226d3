#include "instruments/hybridverb/room_group.hpp"

namespace crossconv {

RoomGroup::RoomGroup(Desk& desk)
    : desk_(desk),
      keeper_(desk, desk.host.settings.searchFolders, desk.clock.sampleRate, 1,
              desk.host.settings.isOffline) {
  message_.show("Load the impulse response of a room. Until then the sound passes unchanged.");
}

HybridReverb& RoomGroup::follow() {
  wantsReload_ |= reload_.isPressed();
  if (choice_.takesOrders() && !desk_.panicDrops && (wantsReload_ || file_.hasChanged())) {
    wantsReload_ = false;
    file_.accept();
    choice_.order(file_.path());
  }
  const RoomBuilder::Order order = readOrder();
  Status status = Status::idle;
  do {
    status = keeper_->follow(choice_.ordered(), order, choice_.clears(desk_.panicDrops));
    hear(status, order.headSeconds);
    // A room that is sounding plays on until the next one is ready.
  } while (status == Status::busy && !choice_.hasRoom() && desk_.host.waits());
  if (desk_.now.windowIsOpen) picture_.draw(choice_.playing());
  return keeper_->reverb;
}

RoomBuilder::Order RoomGroup::readOrder() {
  const auto mode = mode_.entry<TailMode>();
  return {mode == TailMode::network && autoMode_.isOn() ? TailMode::automatic : mode, head_.next(),
          layout_.entry<FourChannels>()};
}

void RoomGroup::hear(Status status, double headSeconds) {
  // A refusal stays in view while the last good room is fitted again.
  if (choice_.hearFitting(status == Status::busy) && !choice_.wasRefused()) {
    message_.show("Fitting the room...");
  } else if (status == Status::done) {
    choice_.hearEntered();
    showRoom(keeper_->description);
    picture_.renew(headSeconds);
  } else if (status == Status::failed) {
    choice_.hearRefused();
    message_.showRefusal(keeper_->error());
  }
}

/// The description may end with a warning about the file, and then with one about the fit.
void RoomGroup::showRoom(std::string_view description) {
  const auto after = [](std::string_view text, std::string_view mark) {
    const std::size_t at = text.find(mark);
    return text.substr(at == std::string_view::npos ? text.size() : at + mark.size());
  };
  const auto size = [](std::string_view text) { return static_cast<int>(text.size()); };
  const std::string_view ofFile = description.substr(0, description.find(kMisfitMark));
  const std::string_view warning = after(ofFile, kWarningMark);
  const std::string_view misfit = after(description, kMisfitMark);
  caption_.show("%s: %.*s", fileNameOf(choice_.playing()), size(ofFile), ofFile.data());
  if (choice_.wasRefused()) return;
  if (warning.empty() && misfit.empty()) return message_.show(" ");
  const char* between = warning.empty() ? "Poor fit: " : ". Poor fit: ";
  message_.showFailure("%.*s%s%.*s", size(warning), warning.data(), misfit.empty() ? "" : between,
                       size(misfit), misfit.data());
}

}  // namespace crossconv
