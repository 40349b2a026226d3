#pragma once

// What a session keeps besides the controls. Cabbage saves and restores the string channels of
// the hidden widgets in instruments/window, and `crossconv live` does the same.

#include "background/sound_shelf.hpp"
#include "csound/hosted_task.hpp"
#include "csound/parts/channels.hpp"

namespace crossconv {

/// Opening its window makes Cabbage write an old text to the channel. If the host has put the
/// plugin to sleep, only another thread can mend that before the session is saved.
class TextGuard : public Task {
 public:
  TextGuard(STRINGDAT* channel, const STRINGDAT* mark) : channel_(channel), mark_(mark) {}
  void protect(const SoundName::Text& text);

 private:
  void run() override {}
  void tend() noexcept override;

  STRINGDAT* channel_;
  const STRINGDAT* mark_;
  std::array<std::atomic<char>, sizeof(SoundName::Text)> text_{};
  int wrongVisits_ = 0;
};

/// A short text. A preset writes to its channel too, but only a session may change it.
class KeptText {
 public:
  using Text = SoundName::Text;

  KeptText(const Binder& binder, const char* name, int number = 0);

  /// Makes the background task. May throw.
  void begin(CSOUND* csound);
  void end() { guard_.release(); }

  /// Once a period. Null, unless a session has just brought another text than this.
  const char* offered();
  void set(const char* text);
  [[nodiscard]] const Text& text() const { return own_; }

 private:
  void publish();

  const Desk* desk_;
  STRINGDAT* channel_;
  HostedTask<TextGuard> guard_{};
  Text own_{}, offer_{};
  Hold offerStands_;
};

/// A sound, which lies on a shelf while the session holds its name. The shelf is the folder in the
/// channel "sounds_folder", or in Cabbage the user's. With neither, nothing is kept.
class KeptSound {
 public:
  /// Tells one sound from the next. It must change whenever the samples do.
  using Serial = Count;

  KeptSound(const Binder& binder, const char* name, int number = 0);

  /// Makes the background tasks. May throw.
  void begin(CSOUND* csound);
  void end();

  /// Once a period. What a session has brought, until it is accepted. Otherwise null.
  const Sound* arrival();
  void accept(Serial serial);

  /// Once a period, while the owner holds a finished sound. Until then the one before stays kept.
  template <class Stored>
  void keep(Serial serial, Count frames, Stored sound) {
    const auto [first, last] = nextPiece(serial, frames);
    if (first == last) return;
    float* to = shelf_->samples.data() + first * SoundShelf::kChannels;
    for (Count i = first; i < last; ++i) {
      for (const auto sample : frameOf(sound, i)) *to++ = harmless(sample);
    }
    finishPiece(first, last);
  }
  /// In place of that, while the owner holds none.
  void keepNothing();

 private:
  enum class Phase { idle, shelving, fetching, arrived };

  void fetch();
  void hearShelf();
  std::pair<Count, Count> nextPiece(Serial serial, Count frames);
  void finishPiece(Count first, Count last);

  const Desk* desk_;
  Clock clock_;
  bool isOffline_;
  const STRINGDAT* folder_;
  MYFLT* isBehind_;
  KeptText name_;
  MessageLine message_;
  Patience patience_;
  HostedTask<SoundShelf> shelf_{};

  Phase phase_ = Phase::idle;
  bool wantsFetch_ = false;
  Serial kept_ = kNone, copying_ = kNone;
  Count copied_ = 0, frames_ = 0;
  double stoodSeconds_ = 0, mustStandSeconds_ = 0;
  SoundName newName_;
  KeptText::Text formerName_{};

  static constexpr Serial kNone = -1;
};

/// Of a sound that has arrived.
inline LeftRight<const float> channelsOf(const Sound& sound) {
  return {sound.channels.front().data(), sound.channels.back().data()};
}

}  // namespace crossconv
