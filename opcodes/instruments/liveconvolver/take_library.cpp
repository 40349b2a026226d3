#include "instruments/liveconvolver/take_library.hpp"

namespace crossconv {
namespace {

void keep(KeptSound& kept, const Take* take) {
  if (take == nullptr) return kept.keepNothing();
  if (take->isComplete()) kept.keep(take->serial, take->length, take->sound());
}

}  // namespace

void TakeLibrary::recallAndLoad() {
  useSlots();
  load();
  restore();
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
    message_.show(slot == nullptr ? "Slot %d is empty." : "Recalled slot %d.", number);
  }
}

void TakeLibrary::load() {
  if (reload_.isPressed()) {
    if (loadFile_.isEmpty()) message_.show("No file has been loaded yet.");
    wantsLoad_ = true;
  }
  // One file at a time, and the last must have left the task first.
  if (!isLoading_ && (wantsLoad_ || loadFile_.hasChanged()) &&
      !store_.readsFrom(loader_->samples.data())) {
    loadFile_.accept();
    wantsLoad_ = false;
    isLoading_ = !loadFile_.isEmpty();
    if (isLoading_) {
      loader_->file.set(loadFile_.path());
      loader_->keepsSide = stereo_.isOn;
      loader_.start();
    }
  }
  if (!isLoading_ || !loader_.await()) return;

  isLoading_ = false;
  if (loader_->failed()) return message_.showFailure("%s", loader_->error());
  const auto frames = static_cast<Count>(loader_->samples.size());
  const float* side = loader_->side.empty() ? nullptr : loader_->side.data();
  store_.choose(store_.create({loader_->samples.data(), side}, frames, 0, frames, frames));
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
