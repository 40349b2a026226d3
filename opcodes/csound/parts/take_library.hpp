#pragma once

#include "background/sound_tasks.hpp"
#include "csound/hosted_task.hpp"
#include "csound/parts/channels.hpp"
#include "csound/parts/kept.hpp"
#include "dsp/parts/take_store.hpp"

namespace crossconv {

/// The window's group "Slots and files": keeps takes in slots, in sound files and in the session.
class TakeLibrary {
 public:
  TakeLibrary(const Binder& binder, bool isOffline);

  /// Makes the background tasks. May throw.
  void begin(CSOUND* csound, const TakeStore& store);
  void end();

  /// Once a period, before the store is filled. May choose a take.
  void recallAndLoad(TakeStore& store);
  /// Once a period, after the store is filled.
  void save(TakeStore& store);

 private:
  void useSlots(TakeStore& store);
  void load(TakeStore& store);
  void restore(TakeStore& store);
  void askToSave(TakeStore& store);
  [[nodiscard]] double secondsOf(Count samples) const {
    return static_cast<double>(samples) / sampleRate_;
  }

  const Stereo& stereo_;
  double sampleRate_;
  bool isOffline_;
  Knob slot_;
  Button store_, recall_, reload_;
  FileButton loadFile_, saveFile_;
  MessageLine message_;
  Patience patience_;
  KeptSound keptTake_;
  std::array<KeptSound, TakeStore::kSlots> keptSlots_;

  HostedTask<LoadSound> loader_{};
  HostedTask<SaveSound> saver_{};
  bool wantsLoad_ = false, isLoading_ = false, isSaving_ = false;
};

}  // namespace crossconv
