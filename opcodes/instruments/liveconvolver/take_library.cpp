#include "instruments/liveconvolver/take_library.hpp"

namespace crossconv {
namespace {

Count serialOf(const Take* take) { return take != nullptr ? take->serial : 0; }

void keep(KeptSound& kept, const Take* take) {
  if (take == nullptr) return kept.keepNothing();
  if (take->isComplete()) kept.keep(take->serial, take->length, take->sound());
}

}  // namespace

void TakeLibrary::LoadTake::run() {
  LoadSound::run();
  if (!holdsSound(samples.data(), static_cast<Count>(samples.size()))) {
    throw std::runtime_error(file.asGiven().filename().u8string() + " is silent. The take stays.");
  }
}

void TakeLibrary::recallAndLoad() {
  undo();
  useSlots();
  wantsLoad_ |= reload_.isPressed();
  loadsForProject_ = desk_.fileNamesArrive() || (loadsForProject_ && isLoading_);
  if (!isLoading_) startLoading();
  if (isLoading_ && loader_.await()) finishLoading();
  restore();
  followCurrent();
}

void TakeLibrary::undo() {
  if (!undo_.isPressed() || desk_.panicDrops) return;
  if (!store_.undo()) return message_.show("There is no earlier take.");
  describedTake_ = serialOf(store_.current);
  message_.show("Brought back the take before.");
}

/// The button names a file, and the line a take, only for as long as that is what plays. So no
/// preset or project holds a file that a take has replaced, and the same file can be chosen again.
void TakeLibrary::followCurrent() {
  const Count current = serialOf(store_.current);
  if (!isLoading_ && !loadFile_.hasChanged() && loadFile_.isEmpty() == (current == fileTake_)) {
    nameFile(current == fileTake_ ? goodPath_.data() : "");
  }
  if (describedTake_ == 0 || describedTake_ == current) return;
  describedTake_ = 0;
  message_.show(current == 0 ? "There is no take. Undo brings it back." : "A new take plays.");
}

void TakeLibrary::nameFile(const char* path) {
  if (std::strcmp(path, loadCell_.text()) == 0) return;
  loadCell_.setText(path);
  desk_.panel.tell(loadCell_);
  loadFile_.accept();
}

void TakeLibrary::noteFileOfCurrent() {
  fileTake_ = serialOf(store_.current);
  std::memcpy(goodPath_.data(), loadFile_.path(), goodPath_.size());
}

Take* TakeLibrary::takeFrom(KeptSound& kept, const Sound& sound) {
  Take* take = store_.restore(channelsOf(sound), sound.frames());
  kept.accept(take->serial);
  return take;
}

void TakeLibrary::restore() {
  // A project may name a file too, which was loaded before its take was made.
  if (const Sound* sound = keptTake_.arrival(); sound != nullptr && !isLoading_) {
    store_.choose(takeFrom(keptTake_, *sound));
  }
  for (int index = 0; index < TakeStore::kSlots; ++index) {
    if (const Sound* sound = keptSlots_[index].arrival()) {
      store_.slots[index] = takeFrom(keptSlots_[index], *sound);
    }
  }
}

void TakeLibrary::useSlots() {
  const bool stores = storeButton_.isPressed(), recalls = recall_.isPressed();
  const int number = slot_.whole();
  Take*& slot = store_.slots[number - 1];
  if (stores && store_.current == nullptr) {
    message_.show("There is no response to store yet.");
  } else if (stores) {
    slot = store_.current;
    message_.show("Stored in slot %d.", number);
  } else if (recalls) {
    store_.choose(slot);
    describedTake_ = serialOf(slot);
    message_.show(slot == nullptr ? "Slot %d is empty." : "Recalled slot %d.", number);
  }
  for (int index = 0; index < TakeStore::kSlots; ++index) {
    slotLamps_[index].show(store_.slots[index] != nullptr);
  }
}

void TakeLibrary::startLoading() {
  // The last file must have left the task first.
  if (!(wantsLoad_ || loadFile_.hasChanged()) || store_.readsFrom(loader_->samples.data())) return;
  loadFile_.accept();
  if (std::exchange(wantsLoad_, false) && loadFile_.isEmpty()) {
    nameFile(goodPath_.data());
    if (loadFile_.isEmpty()) message_.show("No file has been loaded yet.");
  }
  isLoading_ = !loadFile_.isEmpty();
  if (!isLoading_) return;
  loader_->file.set(loadFile_.path());
  loader_->keepsSide = stereo_.isOn;
  loader_.start();
}

void TakeLibrary::finishLoading() {
  isLoading_ = false;
  if (loader_->failed()) {
    if (loadsForProject_) {
      // Its disk may only be unplugged, so the project keeps the name until there is a new take.
      noteFileOfCurrent();
    } else if (!loadFile_.hasChanged()) {
      nameFile("");
    }
    return message_.showFailure("%s", loader_->error());
  }
  const auto frames = static_cast<Count>(loader_->samples.size());
  const float* side = loader_->side.empty() ? nullptr : loader_->side.data();
  store_.choose(store_.create({loader_->samples.data(), side}, frames, 0, frames, frames));
  noteFileOfCurrent();
  describedTake_ = fileTake_;
  message_.show("Loaded %s%.2f s from %s", loader_->wasCut ? "the first " : "",
                desk_.clock.secondsOf(frames), loadFile_.path());
  if (!loader_->warning.empty()) message_.showFailure("%s", loader_->warning.c_str());
}

/// The name is then forgotten, so that only a new request can overwrite the file.
void TakeLibrary::askToSave() {
  // A render names its file before the first take, and so must wait for one.
  if (saveFile_.isEmpty() || (desk_.host.settings.isOffline && store_.current == nullptr)) return;
  saveFile_.accept();
  saveFile_.forget();
  store_.saving = store_.current;
  saver_->frames = 0;
  saver_->channels = stereo_.isOn && store_.saving != nullptr && store_.saving->hasSide ? 2 : 1;
  if (store_.saving == nullptr) message_.showFailure("There is no response to save yet.");
}

void TakeLibrary::copyToSaver(const Take& take) {
  const Count count = std::min(take.length - saver_->frames, store_.allowance());
  float* to = saver_->samples.data() + saver_->frames * saver_->channels;
  for (Count i = saver_->frames; i < saver_->frames + count; ++i) {
    if (saver_->channels == 1) {
      *to++ = take.samples[i];
    } else {
      for (const float sample : frameOf(take.sound(), i)) *to++ = sample;
    }
  }
  saver_->frames += count;
  if (saver_->frames < take.length) return;
  store_.saving = nullptr;
  isSaving_ = true;
  saver_->file.set(saveFile_.path());
  saver_.start();
}

void TakeLibrary::save() {
  keep(keptTake_, store_.current);
  for (int index = 0; index < TakeStore::kSlots; ++index) {
    keep(keptSlots_[index], store_.slots[index]);
  }
  if (store_.saving == nullptr && !isSaving_) askToSave();
  if (store_.saving != nullptr && store_.saving->isComplete()) copyToSaver(*store_.saving);
  if (!isSaving_ || saver_->isBusy()) return;

  isSaving_ = false;
  if (saver_->failed()) return message_.showFailure("%s", saver_->error());
  message_.show("Saved %.2f s to %s", desk_.clock.secondsOf(saver_->frames), saveFile_.path());
}

}  // namespace crossconv
