#pragma once

#include <bitset>
#include <mutex>
#include <thread>

#include "instruments/shared/host.hpp"
#include "instruments/shared/panel.hpp"

namespace crossconv {

/// A lock that the audio thread only ever tries, and so never sleeps on or has to wake anyone from.
class Turn {
 public:
  // The standard's names. NOLINTBEGIN(readability-identifier-naming)
  bool try_lock() { return !isTaken_.exchange(true, std::memory_order_acquire); }
  // NOLINTEND(readability-identifier-naming)
  void lock() {
    while (!try_lock()) std::this_thread::yield();
  }
  void unlock() { isTaken_.store(false, std::memory_order_release); }

 private:
  std::atomic<bool> isTaken_ = false;
};

/// What passes between the audio thread and the others, but for parameters. Whoever has the turn
/// may use it. When the audio thread misses its turn, the news waits for the next block.
struct Mirror {
  explicit Mirror(const Window& window) : panel(window) {}

  Turn turn;
  /// A copy of the instrument's. Its news are the paths that the instrument is yet to be given.
  Panel panel;
  /// Played in the window, and yet to be heard.
  std::vector<MidiMessage> keys;
  std::bitset<128> keysDown;
};

}  // namespace crossconv
