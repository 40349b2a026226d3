#pragma once

#include "dsp/stage/leak.hpp"

namespace crossconv {

/// The partner and the loudspeakers in one microphone, and what that leaves of each bin.
class Leaks {
 public:
  struct Source {
    const RecentSpectra& spectra;
    bool isProved;          ///< to come through a room
    double leastGain = 0;   ///< what cancelling leaves of a direct sound
    bool isMoving = false;  ///< the way of that

    [[nodiscard]] bool isFound() const { return isProved || leastGain > 0; }
  };

  explicit Leaks(const Framing& framing);

  /// For every few samples: the sources' largest squares in them.
  void hearPeaks(double partner, double played);
  void passBlock();
  /// Once a hop. Gives each band's power beyond the most that the leaks can be.
  PerBand hearFrame(const ShortSpectrum& own, Source partner, Source played, bool plays);
  /// After that.
  void rate(const ShortSpectrum& own, bool plays);

  [[nodiscard]] bool areFound() const { return areFound_; }
  [[nodiscard]] double likelyPower(Count band) const { return bandPowers_[band]; }
  /// In all bands, and in the longest of halls.
  [[nodiscard]] double mostPower() const { return mostPower_; }
  /// The highest that a sample's square may now be.
  [[nodiscard]] double peakPower() const {
    return spill.largestGain() * partnerPeak_ + loudspeakers.largestGain() * playedPeak_;
  }
  [[nodiscard]] double partnerPeakPower() const { return partnerPeak_; }

  /// What is to be kept of each bin's power, by what it held while the player last played.
  [[nodiscard]] PerBin ownShares() const;
  /// It changes with the shares, and is 0 while all are 1.
  [[nodiscard]] Count ratings() const { return ratings_; }

  Leak spill, loudspeakers;

 private:
  void fillNotches(PerBin& shares) const;

  Framing framing_;
  double peakKeptPerBlock_;
  float keptPerHop_, mostKeptPerHop_, keptPerRating_;

  bool areFound_ = false, cuts_ = false;
  double partnerPeak_ = 0, playedPeak_ = 0;
  PerBin powers_{}, lingering_{};
  PerBand bandPowers_{};
  double mostPower_ = 0;
  PerBin heard_{}, leaked_{};  ///< sums over the last phrase
  float keptOfPhrase_ = 0;
  Count ratings_ = 0;
};

}  // namespace crossconv
