#include "instruments/hybridverb/room_group.hpp"

namespace crossconv {

HybridReverb& RoomGroup::follow() {
  file_.follow();
  browser_.follow();
  if (reload_.isPressed()) {
    file_.retry();
    ++reading_;
  }
  RoomBuilder::Order order = readOrder();
  Status status = Status::idle;
  do {
    order.builtIn = file_.isEmpty() ? &kBuiltInRooms[builtIn_.whole() - 1] : nullptr;
    order.reading = reading_;
    status = keeper_->follow(file_.path(), order, desk_.panicDrops);
    hear(status);
  } while (isWorthAWait(status) && desk_.host.waits());
  return keeper_->reverb;
}

RoomBuilder::Order RoomGroup::readOrder() {
  const auto mode = mode_.entry<TailMode>();
  return {mode == TailMode::network && autoMode_.isOn() ? TailMode::automatic : mode, head_.next(),
          layout_.entry<FourChannels>(), size_.next(), reverse_.isOn()};
}

/// A file's room plays on until the next is ready. A built-in one may only stand in for a
/// project's.
bool RoomGroup::isWorthAWait(Status status) const {
  const bool isOnItsWay = status == Status::busy || !file_.isPlaying();
  return isOnItsWay && !desk_.panicDrops && (!keeper_->entered() || *file_.playing() == '\0');
}

void RoomGroup::hear(Status status) {
  if (fitting_.rises(status == Status::busy) && !isFallingBack_) {
    message_.show("Fitting the room...");
  } else if (status == Status::done) {
    const bool isAnother = file_.hearPlays(keeper_->goodPath().c_str());
    goodReading_ = keeper_->entered()->reading.value_or(0);
    showRoom(std::exchange(isFallingBack_, false) && !isAnother);
  } else if (status == Status::failed) {
    message_.showRefusal(keeper_->error());
    const bool wasNew = !keeper_->file.is(file_.playing()) || reading_ != goodReading_;
    if (!wasNew || !file_.hearRefused(keeper_->file)) return;
    reading_ = goodReading_;
    isFallingBack_ = !keeper_->entered();
    keeper_->resume(file_.path());
  }
}

/// The description may end with a warning about the file, and then with one about the fit.
void RoomGroup::showRoom(bool keepsMessage) {
  layers_[0] = keeper_->whole;
  layers_[1] = keeper_->head;
  pictureCaption_.show("%.2f s of the room with its head in amber", keeper_->shownSeconds);

  const auto after = [](std::string_view text, std::string_view mark) {
    const std::size_t at = text.find(mark);
    return text.substr(at == std::string_view::npos ? text.size() : at + mark.size());
  };
  const auto size = [](std::string_view text) { return static_cast<int>(text.size()); };
  const std::string_view description = keeper_->description;
  const std::string_view ofFile = description.substr(0, description.find(kMisfitMark));
  const std::string_view warning = after(ofFile, kWarningMark);
  const std::string_view misfit = after(description, kMisfitMark);
  if (const RoomRecipe* builtIn = keeper_->entered()->builtIn) {
    caption_.show("%s: built in", builtIn->name);
  } else {
    caption_.show("%s: %.*s", fileNameOf(file_.playing()), size(ofFile), ofFile.data());
  }
  if (keepsMessage) return;
  if (warning.empty() && misfit.empty()) return message_.show(" ");
  const char* between = warning.empty() ? "Poor fit: " : ". Poor fit: ";
  message_.showFailure("%.*s%s%.*s", size(warning), warning.data(), misfit.empty() ? "" : between,
                       size(misfit), misfit.data());
}

}  // namespace crossconv
