#pragma once

#include <array>

#include "dsp/core/mid_side.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Anything softer is silence, which never replaces a take.
constexpr float kSilentPeak = 1e-4F;

inline bool holdsSound(const float* samples, Count count) {
  return std::any_of(samples, samples + count, [](float x) { return std::abs(x) > kSilentPeak; });
}

/// The raw sound that a response is made of. It is filled bit by bit from a source: the ring
/// buffer, or a loaded file.
struct Take {
  float* samples = nullptr;
  const float* source = nullptr;
  Count sourceSamples = 0;  ///< at which the source wraps
  Count origin = 0;
  Count length = 0;
  Count arrived = 0;  ///< in the source
  Count copied = 0;
  Count serial = 0;  ///< no two takes have the same
  float* sideSamples = nullptr;
  const float* sideSource = nullptr;
  bool hasSide = false;
  /// Whether what has been copied is more than silence.
  bool sounds = false;

  [[nodiscard]] bool isComplete() const { return copied >= length; }
  [[nodiscard]] MidSide<const float> sound() const {
    return {samples, hasSide ? sideSamples : nullptr};
  }
  /// Its side, to be read like a take.
  [[nodiscard]] Take side() const {
    Take take = *this;
    take.samples = sideSamples;
    return take;
  }
  void cutTo(Count samplesLeft) { length = std::min(length, samplesLeft); }
  /// 0 where nothing has been copied.
  [[nodiscard]] double at(Count index) const {
    return index >= 0 && index < std::min(copied, length) ? samples[index] : 0;
  }
};

/// All takes. Whoever needs one holds a pointer here, so storing and recalling copy nothing.
class TakeStore {
 public:
  static constexpr int kSlots = 4;
  static constexpr int kWriters = 4;

  struct Settings {
    Clock clock;
    /// A render has no deadline, and copies without limit.
    bool isOffline;
  };

  TakeStore(const Settings& settings, Arena& arena);
  void reset() {}

  /// A take that nobody holds, of which the source has `arrived` samples so far.
  Take* create(MidSide<const float> source, Count sourceSamples, Count origin, Count length,
               Count arrived);
  /// The same, but complete at once.
  Take* restore(LeftRight<const float> sound, Count length);
  /// Moves every unfinished take on. Once a period, after the ring buffer is written.
  void fill();
  [[nodiscard]] bool readsFrom(const float* source) const;

  /// Makes a take the current one, unless it is null.
  void choose(Take* take);
  /// Leaves no current take.
  void drop();
  /// Exchanges the current take and the one before. False if there is none.
  bool undo();

  [[nodiscard]] Count longest() const { return longest_; }
  /// The most that may be copied in one period.
  [[nodiscard]] Count allowance() const { return allowance_; }
  [[nodiscard]] Count choices() const { return choices_; }

  Take* current = nullptr;
  Take* earlier = nullptr;
  Take* standing = nullptr;  ///< the last that was surely the player's
  Take* recording = nullptr;
  Take* saving = nullptr;
  std::array<Take*, kSlots> slots{};
  std::array<Take*, kWriters> writing{};

 private:
  [[nodiscard]] bool isHeld(const Take* take) const;

  Count periodSamples_, longest_, allowance_;
  Count choices_ = 0, serials_ = 0;
  /// One more than can be held.
  std::array<Take, 5 + kSlots + kWriters + 1> takes_;
};

}  // namespace crossconv
