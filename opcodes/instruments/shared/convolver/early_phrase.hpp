#pragma once

#include "dsp/stage/phrasing.hpp"
#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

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
  void replay(SoundOut out);

  Clock clock_;
  Count capacity_;
  MidSide<float> phrase_;
  Phrasing phrasing_;
  double quietSeconds_;
  double kept_ = 0;
  double loudest_ = 0;
  Count position_ = 0;
  bool hasYielded_ = false;
};

}  // namespace crossconv
