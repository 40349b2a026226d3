#pragma once

#include <atomic>

#include "csound/compat.hpp"
#include "instruments/shared/panel.hpp"

namespace crossconv {

/// The string channel in which Cabbage, or `crossconv live`, saves and restores one kept text.
/// A preset writes to it too, but only a project may change it.
class KeptChannel {
 public:
  KeptChannel(Cell& cell, STRINGDAT* channel, const Clock& clock)
      : cell_(cell), channel_(channel), offerStands_(clock, kOfferSeconds) {}

  /// Before a step.
  void read(bool projectArrives) {
    const bool isForeign = std::strncmp(channel_->data, cell_.text(), offer_.size()) != 0;
    if (isForeign) {
      offer_ = textIn(channel_->data);
      publish();
    }
    if (offerStands_.next(isForeign) && projectArrives) cell_.brought = offer_;
  }

  /// After a step in which the cell was news.
  void write(const Cell& cell) {
    if (&cell == &cell_) publish();
  }

  /// Opening its window makes Cabbage write an old text to the channel. If the host has put the
  /// plugin to sleep, only another thread can mend that before the project is saved.
  void guard(bool isMarked) {
    const SoundName::Text found = textIn(channel_->data);
    if (isMarked && found[0] != '\0') protect(found);
    SoundName::Text wanted;
    std::copy(guarded_.begin(), guarded_.end(), wanted.begin());
    wrongVisits_ = found == wanted ? 0 : wrongVisits_ + 1;
    if (wrongVisits_ > kPatienceVisits) compat::overwriteString(*channel_, wanted.data());
  }

 private:
  /// Between a project's text and the mark that ends it.
  static constexpr double kOfferSeconds = 0.25;
  static constexpr int kPatienceVisits = 25;

  static SoundName::Text textIn(const char* letters) {
    SoundName::Text text{};
    std::copy_n(letters, strnlen(letters, text.size() - 1), text.data());
    return text;
  }

  void publish() {
    compat::overwriteString(*channel_, cell_.text());
    protect(textIn(cell_.text()));
  }

  void protect(const SoundName::Text& text) {
    std::copy(text.begin(), text.end(), guarded_.begin());
  }

  Cell& cell_;
  STRINGDAT* channel_;
  SoundName::Text offer_{};
  Hold offerStands_;
  std::array<std::atomic<char>, sizeof(SoundName::Text)> guarded_{};
  int wrongVisits_ = 0;
};

}  // namespace crossconv
