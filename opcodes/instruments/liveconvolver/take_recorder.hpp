#pragma once

#include "dsp/stage/hindsight.hpp"
#include "instruments/liveconvolver/take_store.hpp"
#include "instruments/shared/convolver/attack.hpp"
#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// Runs an input through a ring buffer, and cuts takes from it.
///
/// The pedal starts a take at any time. The other triggers yield to it, and to a take that waits
/// to be heard; a transient also yields to a running take, unless it is far louder.
class TakeRecorder {
 public:
  using Settings = Clock;
  static constexpr double kLongestLookbackSeconds = 2;

  struct Controls {
    double lengthSeconds, lookbackSeconds, fadeOutSeconds;
    bool startsByItself;
    bool playedSounds, recordedSounds;
    bool pedal, beat;
    bool takeWaits;
    bool panic;
    Attack attack{};
    Verdict verdict{};
  };

  TakeRecorder(const Clock& clock, Arena& arena);
  /// The rest of the ring is written before it is read.
  void reset() {
    const Count lookback = clock_.wholePeriods(kLongestLookbackSeconds);
    for (float* ring : {ring_.mid, ring_.side})
      std::fill_n(ring + ringSamples_ - lookback, lookback, 0.0F);
  }

  /// Gives a new take in the period in which it is to be heard, and otherwise null.
  Take* process(TakeStore& store, SoundIn in, const Controls& controls);

  /// From when a first response has come long after the sound played.
  [[nodiscard]] bool cameLate() const { return cameLate_; }
  /// In the period in which a take by pedal has ended without any sound.
  [[nodiscard]] bool endedSilent() const { return endedSilent_; }

  /// Where this period begins and ends in the ring, as shares of it.
  [[nodiscard]] std::pair<double, double> ringSpan() const;

 private:
  struct Opening {
    bool isFirst, isLate;
  };

  Opening watchOpening(const Controls& controls);
  void review(TakeStore& store, Verdict verdict);
  bool judge(TakeStore& store, const Controls& controls);
  void endEarly(Take* running, const Controls& controls, bool pedalMoves);
  Take* handOver(Take* take, bool isIdle, bool maySound);
  void start(TakeStore& store, const Controls& controls);

  Clock clock_;
  Count ringSamples_;
  MidSide<float> ring_;
  Count place_;
  Count sincePanic_;

  bool playedHeard_ = false, recordedHeard_ = false;
  double waitedSeconds_ = 0;
  Take* openingTake_ = nullptr;
  bool cameLate_ = false;

  bool pedalWasDown_ = false;
  bool isUnheard_ = false;
  bool isByPedal_ = false, isByTransient_ = false, endedSilent_ = false;
  Hold sounded_, young_;
  bool hasRisen_ = false, isChallenged_ = false;
  double takeLevel_ = 0;
};

}  // namespace crossconv
