// What a project keeps besides the controls.
#pragma once

#include <cstring>

#include "background/sound_shelf.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// A short text.
class KeptText {
 public:
  KeptText(Desk& desk, const std::string& name) : panel_(desk.panel), cell_(panel_[name]) {}

  /// What a project has just brought.
  std::optional<SoundName::Text> takeBrought() { return std::exchange(cell_.brought, {}); }

  void set(const char* text);
  [[nodiscard]] bool is(const char* text) const { return std::strcmp(text, cell_.text()) == 0; }
  [[nodiscard]] SoundName::Text text() const;

  void setBehind(bool isBehind);

 private:
  Panel& panel_;
  Cell& cell_;
};

/// A sound, which lies on the host's shelf while the project holds its name.
class KeptSound {
 public:
  /// Tells one sound from the next. It must change whenever the samples do.
  using Serial = Count;

  KeptSound(Desk& desk, const std::string& name);

  /// Once a step. What a project has brought, until it is accepted. Otherwise null.
  const Sound* arrival();
  void accept(Serial serial);

  /// Once a step, while the owner holds a finished sound. Until then the one before stays kept.
  template <class Stored>
  void keep(Serial serial, Count frames, Stored sound) {
    const auto [first, last] = nextPiece(serial, frames);
    if (first == last) return;
    float* to = shelf().samples.data() + first * SoundShelf::kChannels;
    for (Count i = first; i < last; ++i) {
      for (const auto sample : frameOf(sound, i)) *to++ = harmless(sample);
    }
    finishPiece(first, last);
  }

  /// In place of that, while the owner holds none.
  void keepNothing();

 private:
  enum class Phase { idle, shelving, fetching, arrived };
  static constexpr Serial kNone = -1;

  SoundShelf& shelf() { return **job_; }
  void fetch();
  void hearShelf();
  std::pair<Count, Count> nextPiece(Serial serial, Count frames);
  void finishPiece(Count first, Count last);

  Desk& desk_;
  KeptText name_;
  MessageLine message_;
  std::optional<Job<SoundShelf>> job_;
  Phase phase_ = Phase::idle;
  bool wantsFetch_ = false;
  Serial kept_ = kNone, copying_ = kNone;
  Count copied_ = 0, frames_ = 0;
  double stoodSeconds_ = 0;
  SoundName newName_;
  SoundName::Text formerName_{};
};

/// Of a sound that has arrived.
inline LeftRight<const float> channelsOf(const Sound& sound) {
  return {sound.channels.front().data(), sound.channels.back().data()};
}

}  // namespace crossconv
