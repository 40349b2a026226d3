#pragma once

#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// Passes an input until a segment starts under a freeze. From then on each segment gets what came
/// before that moment, in its order. `Tvconv`'s own hold would keep a rotated ring, with a jump.
class Freezer {
 public:
  using Settings = Clock;

  struct Controls {
    bool freezes;
    bool segmentStarts;
    /// Keeps the segment that has just ended, in place of the last `lengthSamples`.
    bool keepsWholeSegment;
    Count lengthSamples;
    double fadeSeconds;
    bool forgets;
  };

  Freezer(const Clock& clock, Arena& arena);
  void reset() {}

  void process(SoundOut out, SoundIn in, const Controls& controls);
  [[nodiscard]] bool isFrozen() const { return isFrozen_; }

  /// Freezes on these samples, as if they had just been heard.
  void restore(LeftRight<const float> sound, Count count);
  /// Freezes on the sound that was last let go or replaced. False if there is none.
  bool undo();
  /// Null until all of it has been copied.
  [[nodiscard]] MidSide<const float> snapshot() const {
    return copied_ >= kept_ ? snapshot_ : nullptr;
  }
  [[nodiscard]] Count snapshotSamples() const { return kept_; }
  /// How many there have been.
  [[nodiscard]] Count snapshots() const { return snapshots_; }

 private:
  void record(SoundIn in);
  void exchangeSnapshots();
  void freezeOnSnapshot();

  Clock clock_;
  Count longest_, ringSamples_;
  MidSide<float> ring_, snapshot_, earlier_;
  Count ringPlace_ = 0;
  Count heard_ = 0;
  Count segment_ = 0;
  Count kept_ = 0;
  Count origin_ = 0;  ///< of the snapshot in the ring
  Count copied_ = 0, earlierSamples_ = 0;
  Count snapshots_ = 0;
  bool isFrozen_ = false, isRestored_ = false;

  Count position_ = 0;
  Count round_ = 0;
  double fadeOutSamples_ = 0;
  double amount_ = 0;
  Ramper ramper_;
};

}  // namespace crossconv
