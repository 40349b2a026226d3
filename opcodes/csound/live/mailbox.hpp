#pragma once

#include <atomic>
#include <deque>
#include <thread>

#include "csound/instrument/channel_names.hpp"
#include "csound/live/journal.hpp"

namespace crossconv {

/// Carries values to Csound's channels between two steps, so that each has its sample. A channel
/// has one slot, and a newer value replaces one that waits: no flood can fill it.
class Mailbox {
 public:
  /// Before the first step. Slots count from 0.
  void addSlot(const ChannelNames& channels, const char* name, bool holdsText) {
    Slot& slot = slots_.emplace_back();
    if (holdsText) {
      slot.textChannel = channels.text(name);
      slot.text.resize(slot.textChannel->size);
    } else {
      slot.numberChannel = channels.number(name);
    }
  }

  /// For a text, `number` only stands for it in the journal.
  void post(int index, double number, const char* text) {
    Slot& slot = slots_[index];
    while (slot.state.exchange(State::inUse) == State::inUse) std::this_thread::yield();
    slot.number = number;
    if (text != nullptr) std::snprintf(slot.text.data(), slot.text.size(), "%s", text);
    slot.state = State::posted;
    hasPost_ = true;
  }

  [[nodiscard]] bool isWaiting(int index) const { return slots_[index].state != State::empty; }

  /// In the audio thread. A slot that is being written is left to a later step.
  void deliver(Count frame, Journal& journal) {
    if (!hasPost_ || !hasPost_.exchange(false)) return;
    for (std::size_t index = 0; index < slots_.size(); ++index) {
      Slot& slot = slots_[index];
      State expected = State::posted;
      if (slot.state != expected || !slot.state.compare_exchange_strong(expected, State::inUse)) {
        continue;
      }
      if (slot.numberChannel != nullptr) *slot.numberChannel = slot.number;
      if (slot.textChannel != nullptr) compat::overwriteString(*slot.textChannel, slot.text.data());
      journal.add({frame, JournalEntry::Kind::move, static_cast<std::int32_t>(index), slot.number});
      slot.state = State::empty;
    }
  }

 private:
  enum class State { empty, inUse, posted };
  struct Slot {
    std::atomic<State> state = State::empty;
    double number = 0;
    std::vector<char> text;
    MYFLT* numberChannel = nullptr;
    STRINGDAT* textChannel = nullptr;
  };

  std::deque<Slot> slots_;
  std::atomic<bool> hasPost_ = false;
};

}  // namespace crossconv
