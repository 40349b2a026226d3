#pragma once

#include "dsp/stage/recent_spectra.hpp"

namespace crossconv {

/// What a microphone hears of one other sound through the room: of the partner, or of the
/// loudspeakers. In each bin that is the source's power, as a room draws it out, times a gain.
///
/// The microphone's level bounds the gain, and its coherence with the source tells how much of that
/// level is leak. Moments count by how far the microphone is under the source, so the player's gaps
/// decide. Shared notes are coherent too, and the output is made of the players. But only through a
/// room can a microphone be more like a sound's past than its future: that lead is the proof.
class Leak {
 public:
  explicit Leak(const Framing& framing);

  /// Once a hop.
  void observe(const RecentSpectra& microphone, const RecentSpectra& source);
  /// The mean over the bins of two microphones in one room. Alone, one whose player leaves no gap
  /// would be judged on a few bins.
  [[nodiscard]] static double leadOf(const Leak& one, const Leak& other);
  /// Whether both hold one partial of the source, steadily and far under it.
  [[nodiscard]] static bool howlsIn(const Leak& one, const Leak& other);

  /// Once a hop, one of these two. All gains are ratios of power.
  void addTo(PerBin& powers, const RecentSpectra& source, bool isProved, float leastGain);
  void predictNothing() { largestGain_ = meanGain_ = 0; }

  /// Of the bands.
  [[nodiscard]] double largestGain() const { return largestGain_; }
  /// Of the bins that have shown theirs.
  [[nodiscard]] double meanGain() const { return meanGain_; }

 private:
  static constexpr Count kBins = RecentSpectra::kBins, kFrames = RecentSpectra::kFrames;
  using Row = RecentSpectra::Row;
  using Phasors = RecentSpectra::Phasors;

  struct Tally {
    double leads, votes;
  };

  void vote();

  Framing framing_;
  float share_;
  // Weighted sums.
  Row weights_{}, squaredWeights_{}, tellingWeights_{}, ratios_{};
  std::array<Phasors, kFrames> withPast_, withFuture_;  ///< by lag
  Count hops_ = 0;
  std::array<Tally, 2> tallies_{};  ///< of the low bins, and of all
  double largestGain_ = 0, meanGain_ = 0;
};

}  // namespace crossconv
