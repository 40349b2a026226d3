#include "csound/parts/take_library.hpp"

namespace crossconv {
namespace {

Take* takeFrom(KeptSound& kept, const Sound& sound, TakeStore& store) {
  Take* take = store.restore(channelsOf(sound), sound.frames());
  kept.accept(take->serial);
  return take;
}

void keep(KeptSound& kept, const Take* take) {
  if (take == nullptr) return kept.keepNothing();
  if (take->isComplete()) kept.keep(take->serial, take->length, take->sound());
}

}  // namespace

TakeLibrary::TakeLibrary(const Binder& binder, bool isOffline)
    : stereo_(binder.desk.stereo),
      sampleRate_(binder.clock.sampleRate),
      isOffline_(isOffline),
      slot_(binder, "slot", 1, TakeStore::kSlots),
      store_(binder, "store", 2),
      recall_(binder, "recall", 3),
      reload_(binder, "reload"),
      loadFile_(binder, "load_file"),
      saveFile_(binder, "save_file"),
      message_(binder),
      patience_(binder),
      keptTake_(binder, "kept_take"),
      keptSlots_{{{binder, "kept_slot_%d", 1},
                  {binder, "kept_slot_%d", 2},
                  {binder, "kept_slot_%d", 3},
                  {binder, "kept_slot_%d", 4}}} {}

void TakeLibrary::begin(CSOUND* csound, const TakeStore& store) {
  loader_.make(csound, isOffline_, searchFoldersOf(csound), sampleRate_, store.longest());
  saver_.make(csound, isOffline_, sampleRate_, 2 * store.longest());
  keptTake_.begin(csound);
  for (KeptSound& slot : keptSlots_) slot.begin(csound);
}

void TakeLibrary::end() {
  loader_.release();
  saver_.release();
  keptTake_.end();
  for (KeptSound& slot : keptSlots_) slot.end();
}

void TakeLibrary::recallAndLoad(TakeStore& store) {
  useSlots(store);
  load(store);
  restore(store);
}

void TakeLibrary::restore(TakeStore& store) {
  // A session may name a file too, which was loaded before its take was made.
  if (const Sound* sound = keptTake_.arrival(); sound != nullptr && !isLoading_) {
    store.choose(takeFrom(keptTake_, *sound, store));
  }
  for (int index = 0; index < TakeStore::kSlots; ++index) {
    if (const Sound* sound = keptSlots_[index].arrival()) {
      store.slots[index] = takeFrom(keptSlots_[index], *sound, store);
    }
  }
}

void TakeLibrary::useSlots(TakeStore& store) {
  store_.read();
  recall_.read();
  if (!store_.isPressed() && !recall_.isPressed()) return;
  const int number = slot_.whole();
  Take*& slot = store.slots[number - 1];
  if (store_.isPressed() && store.current == nullptr) {
    message_.show("There is no response to store yet.");
  } else if (store_.isPressed()) {
    slot = store.current;
    message_.show("Stored in slot %d.", number);
  } else {
    store.choose(slot);
    message_.show(slot == nullptr ? "Slot %d is empty." : "Recalled slot %d.", number);
  }
}

void TakeLibrary::load(TakeStore& store) {
  reload_.read();
  if (reload_.isPressed() && loadFile_.isEmpty()) message_.show("No file has been loaded yet.");
  wantsLoad_ |= reload_.isPressed();
  // One file at a time, and the last must have left the task first.
  if (!isLoading_ && (wantsLoad_ || loadFile_.hasChanged()) &&
      !store.readsFrom(loader_->samples.data())) {
    loadFile_.accept();
    wantsLoad_ = false;
    isLoading_ = loadFile_.path()[0] != '\0';
    if (isLoading_) {
      loader_->file.set(loadFile_.path());
      loader_->keepsSide = stereo_.isOn;
      loader_.start();
    }
  }
  while (patience_.waits(isLoading_ && loader_->isBusy())) {
  }
  if (!isLoading_ || loader_->isBusy()) return;

  isLoading_ = false;
  if (loader_->failed()) return message_.showFailure(loader_->error());
  const auto frames = static_cast<Count>(loader_->samples.size());
  const float* side = loader_->side.empty() ? nullptr : loader_->side.data();
  store.choose(store.create({loader_->samples.data(), side}, frames, 0, frames, frames));
  message_.show("Loaded %s%.2f s from %s", loader_->wasCut ? "the first " : "", secondsOf(frames),
                loadFile_.path());
  if (!loader_->warning.empty()) message_.showFailure(loader_->warning.c_str());
}

/// The name is then forgotten, so that only a new request can overwrite the file.
void TakeLibrary::askToSave(TakeStore& store) {
  // A render names its file before the first take, and so must wait for one.
  if (saveFile_.isEmpty() || (isOffline_ && store.current == nullptr)) return;
  saveFile_.accept();
  saveFile_.forget();
  store.saving = store.current;
  saver_->frames = 0;
  saver_->channels = stereo_.isOn && store.saving != nullptr && store.saving->hasSide ? 2 : 1;
  if (store.saving == nullptr) message_.showFailure("There is no response to save yet.");
}

void TakeLibrary::save(TakeStore& store) {
  keep(keptTake_, store.current);
  for (int index = 0; index < TakeStore::kSlots; ++index)
    keep(keptSlots_[index], store.slots[index]);

  if (store.saving == nullptr && !isSaving_) askToSave(store);
  if (const Take* take = store.saving; take != nullptr && take->isComplete()) {
    const Count count = std::min(take->length - saver_->frames, store.allowance());
    float* to = saver_->samples.data() + saver_->frames * saver_->channels;
    for (Count i = saver_->frames; i < saver_->frames + count; ++i) {
      if (saver_->channels == 1) {
        *to++ = take->samples[i];
      } else {
        for (const float sample : frameOf(take->sound(), i)) *to++ = sample;
      }
    }
    saver_->frames += count;
    if (saver_->frames == take->length) {
      store.saving = nullptr;
      isSaving_ = true;
      saver_->file.set(saveFile_.path());
      saver_.start();
    }
  }
  if (!isSaving_ || saver_->isBusy()) return;

  isSaving_ = false;
  if (saver_->failed()) return message_.showFailure(saver_->error());
  message_.show("Saved %.2f s to %s", secondsOf(saver_->frames), saveFile_.path());
}

}  // namespace crossconv
