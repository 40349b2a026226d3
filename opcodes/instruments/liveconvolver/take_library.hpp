#pragma once

#include "background/sound_tasks.hpp"
#include "instruments/liveconvolver/take_store.hpp"
#include "instruments/shared/controls.hpp"
#include "instruments/shared/convolver/kept.hpp"
#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// The group "Slots and files": keeps takes in slots, in sound files and in the project.
class TakeLibrary {
 public:
  TakeLibrary(Desk& desk, TakeStore& store, const Stereo& stereo)
      : desk_(desk), store_(store), stereo_(stereo) {}

  /// Once a step, before the store is filled. May choose a take.
  void recallAndLoad();

  void tellOfSilence() { message_.show("Input 2 was silent. The take stays as it was."); }

  /// Once a step, after the store is filled.
  void save();

 private:
  struct LoadTake : LoadSound {
    using LoadSound::LoadSound;
    void run() override;
  };

  void undo();
  void useSlots();
  void startLoading();
  void finishLoading();
  void followCurrent();
  void nameFile(const char* path);
  void noteFileOfCurrent();
  void restore();
  Take* takeFrom(KeptSound& kept, const Sound& sound);
  void askToSave();
  void copyToSaver(const Take& take);

  Desk& desk_;
  TakeStore& store_;
  const Stereo& stereo_;
  Knob slot_{desk_, "slot"};
  Button storeButton_{desk_, "store", "pedal_2_cc"}, recall_{desk_, "recall", "pedal_3_cc"};
  Button undo_{desk_, "undo"}, reload_{desk_, "reload"};
  Lamp slotLamps_[TakeStore::kSlots]{{desk_, "slot_light_1"},
                                     {desk_, "slot_light_2"},
                                     {desk_, "slot_light_3"},
                                     {desk_, "slot_light_4"}};
  Cell& loadCell_ = desk_.panel["load_file"];
  FileButton loadFile_{desk_, "load_file"}, saveFile_{desk_, "save_file"};
  MessageLine message_{desk_};
  KeptSound keptTake_{desk_, "kept_take"};
  KeptSound keptSlots_[TakeStore::kSlots]{{desk_, "kept_slot_1"},
                                          {desk_, "kept_slot_2"},
                                          {desk_, "kept_slot_3"},
                                          {desk_, "kept_slot_4"}};
  Job<LoadTake> loader_{desk_, desk_.host.settings.searchFolders, desk_.clock.sampleRate,
                        store_.longest()};
  Job<SaveSound> saver_{desk_, desk_.clock.sampleRate, 2 * store_.longest()};
  /// The last file that was loaded, for Reload.
  std::array<char, Cell::kPathBytes> goodPath_{};
  /// Serials, or 0: of that file's take, and of the take that the line of messages describes.
  Count fileTake_ = 0, describedTake_ = 0;
  bool wantsLoad_ = false, isLoading_ = false, loadsForProject_ = false, isSaving_ = false;
};

}  // namespace crossconv
