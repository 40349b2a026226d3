#pragma once

#include <atomic>

#include "background/room/decay_curve.hpp"
#include "background/room/faster_head.hpp"
#include "dsp/reverb/comb_tail.hpp"
#include "dsp/reverb/network_tail.hpp"

namespace crossconv {

/// Finds the tail that, added to the head, measures like the response.
///
/// Any tail is one draw of noise, and measures a few percent off its design. So each candidate is
/// played and measured in the same way as the room, and then corrected.
class TailFit {
 public:
  /// The response is exact up to `headEnd`, which is `headSamples` after its decay begins.
  /// `left` is the fit of the other microphone of a pair, if this is the right one.
  TailFit(const std::vector<double>& response, double sampleRate, Count headEnd, Count headSamples,
          unsigned seed, const TailFit* left);

  struct Network {
    NetworkDesign design;
    /// How far its envelopes lie from the response's, and how much more that rings.
    double misfitDb = 0;
  };

  /// Gives up early, with a rough result, once `abandoned` is set.
  [[nodiscard]] Network network(const std::atomic<bool>& abandoned) const;
  /// The versions that a Head takes. Sets how much faster they die away in `design`.
  [[nodiscard]] std::vector<std::vector<double>> fitHeads(NetworkDesign& design) const;
  [[nodiscard]] CombDesign combs() const;
  [[nodiscard]] std::vector<std::vector<double>> headsOfCombs() const;

 private:
  friend class PairFit;

  struct Target {
    DecayCurve curve;
    /// The end of the stretch, from the head's end, over which the late decay is measured.
    Count lateEndBin;
    double dbPerSecond;
    /// What the tail must add after the head's end.
    double energy;
    double fadeEnergy;
    /// The share of the measured energy that a real decay could hold. Below 1, it is noise.
    double credibility = 1;
  };

  /// The tail's response, added to the head that `hybrid` holds.
  static std::vector<double> play(std::vector<double> hybrid, Tail& tail,
                                  const TailControls& controls, Count samples);
  /// Corrects the network by one trial, which is left in `hybrid`. Whether it was close.
  bool improve(Network& network, std::vector<double>& hybrid) const;
  [[nodiscard]] PerOctave cutsAtLateSlope(double speed) const;
  void improveCuts(NetworkDesign& design, const FasterHead& faster, std::size_t version) const;
  void guessLevels();
  [[nodiscard]] double missingDb(const Target& target, const DecayCurve& hybrid) const;
  [[nodiscard]] double speedUp(const Target& target, const DecayCurve& hybrid) const;
  [[nodiscard]] const Target& targetNear(int octave) const;

  void doubt(int octave, double slowestDbPerSecond);

  double sampleRate_;
  Count headEnd_;
  Count headSamples_;
  Count joinBin_;
  std::vector<Energies> energies_;
  std::vector<Target> targets_;
  NetworkDesign firstGuess_;
  /// The exact part, and a fade whose power complements the network's rise.
  std::vector<double> head_;
  Count trialSamples_ = 0;
  double ringingDb_;
};

}  // namespace crossconv
