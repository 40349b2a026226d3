#pragma once

#include "dsp/stage/framing.hpp"

namespace crossconv {

/// What a microphone hears of another sound through the room: of the partner, or of the
/// loudspeakers. In each band that is the source's power, as a room draws it out, times a gain.
///
/// A gain can be no more than the microphone has shown, so it falls in the player's gaps, and is
/// measured in their rests. Nothing is predicted until a path from the source has been proved.
class Leak {
 public:
  struct Source {
    const PerBand& powers;
    /// All gains here are ratios of power.
    const PerBand& mostGains;
    /// For all bands. Both are 0 without proof of a path.
    double leastGain, mostGain;
  };

  explicit Leak(const Framing& framing);

  /// For every few samples: the source's largest square in them.
  void hearPeak(double power) { sourcePeak_ = std::max(sourcePeak_, power); }
  void passBlock() { sourcePeak_ *= peakKeptPerBlock_; }
  /// Once a hop.
  void hearFrame(Source source);
  /// After that. `rest` is all else that is not the player.
  void learn(const PerBand& heard, const PerBand& rest, bool playerRests);

  [[nodiscard]] double likelyPower(Count band) const { return gains_[band] * ringing_[band]; }
  /// In the longest of rooms.
  [[nodiscard]] double mostPower(Count band) const { return gains_[band] * lingering_[band]; }
  [[nodiscard]] double peakPower() const { return largestGain_ * sourcePeak_; }
  [[nodiscard]] double sourcePeakPower() const { return sourcePeak_; }
  [[nodiscard]] double largestGain() const { return largestGain_; }
  /// Of the bands in which the leak has lately been all that was heard.
  [[nodiscard]] double largestMeasuredGain() const { return measuredGain_; }
  /// For a sound with the spectrum that the source has had of late.
  [[nodiscard]] double meanGain() const { return meanGain_; }

 private:
  void endSegment();

  Count segmentHops_, lowBands_;
  double ringShare_, keptPerHop_, peakKeptPerBlock_;

  double sourcePeak_ = 0;
  PerBand tails_{}, ringing_{}, lingering_{};

  Count hops_ = 0;
  bool hasRested_ = false;  ///< throughout this segment
  PerBand heardSums_{}, restSums_{}, sourceSums_{};
  PerBand learnt_{}, likely_{}, gains_{};
  double largestGain_ = 0, meanGain_ = 0, measuredGain_ = 0;
};

}  // namespace crossconv
