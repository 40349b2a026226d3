#pragma once

#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// Tells a sound's body from what is under the floor, and from the faint end of something louder.
class BodyFinder {
 public:
  explicit BodyFinder(const Clock& clock) : level_(clock, 0.005), loudest_(clock, 8) {}

  /// An attack begins a new sound.
  bool next(double peak, double floor, bool attacks = false) {
    constexpr double kFaint = 0.1;  // -20 dB
    const double level = level_.next(peak);
    if (attacks) loudest_.forget();
    return level > std::max(floor, loudest_.next(level) * kFaint);
  }

 private:
  FallingPeak level_, loudest_;
};

/// Sound played before there is any response would never be heard. This keeps the start of the last
/// phrase until a response comes. Then it adds that once, unless or until the player is heard
/// again.
class EarlyPhrase {
 public:
  using Settings = Clock;

  EarlyPhrase(const Clock& clock, Arena& arena);
  void reset() {}

  void process(SoundOut out, SoundIn in, double floor, bool hasResponse, bool panic);
  [[nodiscard]] double keptSeconds() const { return kept_ / clock_.sampleRate; }

 private:
  void replay(SoundOut out, double level);

  Clock clock_;
  Count capacity_;
  MidSide<float> phrase_;
  BodyFinder body_;
  FallingPeak level_;
  double quietSeconds_;
  double kept_ = 0;
  double loudest_ = 0;
  Count position_ = 0;
  bool hasYielded_ = false;
};

}  // namespace crossconv
