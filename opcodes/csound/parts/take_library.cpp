#include "csound/parts/take_library.hpp"

namespace crossconv {

TakeLibrary::TakeLibrary(const Binder& binder, bool isOffline)
    : sampleRate_(binder.clock.sampleRate),
      isOffline_(isOffline),
      slot_(binder, "slot", 1, TakeStore::kSlots),
      store_(binder, "store", 2),
      recall_(binder, "recall", 3),
      reload_(binder, "reload"),
      loadFile_(binder, "load_file"),
      saveFile_(binder, "save_file"),
      message_(binder),
      patience_(binder) {}

void TakeLibrary::begin(CSOUND* csound, const TakeStore& store) {
  loader_.make(csound, isOffline_, searchFoldersOf(csound), sampleRate_, store.longest());
  saver_.make(csound, isOffline_, sampleRate_, store.longest());
}

void TakeLibrary::end() {
  loader_.release();
  saver_.release();
}

void TakeLibrary::recallAndLoad(TakeStore& store) {
  useSlots(store);
  load(store);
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
      loader_.start();
    }
  }
  while (patience_.waits(isLoading_ && loader_->isBusy())) {
  }
  if (!isLoading_ || loader_->isBusy()) return;

  isLoading_ = false;
  if (loader_->failed()) return message_.showFailure(loader_->error());
  const auto frames = static_cast<Count>(loader_->samples.size());
  store.choose(store.create(loader_->samples.data(), frames, 0, frames, frames));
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
  if (store.saving == nullptr) message_.showFailure("There is no response to save yet.");
}

void TakeLibrary::save(TakeStore& store) {
  if (store.saving == nullptr && !isSaving_) askToSave(store);
  if (const Take* take = store.saving; take != nullptr && take->isComplete()) {
    const Count count = std::min(take->length - saver_->frames, store.allowance());
    std::copy_n(take->samples + saver_->frames, count, saver_->samples.data() + saver_->frames);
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
