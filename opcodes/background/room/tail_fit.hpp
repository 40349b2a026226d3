#pragma once

#include <atomic>

#include "background/room/decay_curve.hpp"
#include "dsp/reverb/comb_tail.hpp"
#include "dsp/reverb/network_tail.hpp"

namespace crossconv {

/// Finds the tail that, added to the head, measures like the response.
///
/// Any tail is one draw of noise, and measures a few percent off its design. So each candidate is
/// played and measured in the same way as the room, and then corrected.
class TailFit {
 public:
  /// The response is exact up to `headEnd`, which is `headSamples` after its direct sound.
  /// `left` is the fit of the other microphone of a pair, if this is the right one.
  TailFit(const std::vector<double>& response, double sampleRate, Count headEnd, Count headSamples,
          unsigned seed, const TailFit* left);

  /// Gives the networks of two microphones the correlation that their responses have.
  static void pairUp(TailFit& left, TailFit& right, const std::vector<double>& sumOfResponses);

  /// The exact part, and a fade whose power complements the network's rise.
  [[nodiscard]] const std::vector<double>& head() const { return head_; }

  /// Gives up early, with a rough result, once `abandoned` is set.
  [[nodiscard]] NetworkDesign network(const std::atomic<bool>& abandoned) const;
  [[nodiscard]] CombDesign combs() const;

 private:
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

  [[nodiscard]] std::vector<DecayCurve> measure(Tail& tail) const;
  [[nodiscard]] double missingDb(const Target& target, const DecayCurve& hybrid) const;
  [[nodiscard]] double speedUp(const Target& target, const DecayCurve& hybrid) const;
  [[nodiscard]] const Target& targetNear(int octave) const;

  void doubt(int octave, double slowestDbPerSecond);

  double sampleRate_;
  Count headEnd_;
  Count headSamples_;
  Count joinBin_;
  std::vector<Target> targets_;
  NetworkDesign firstGuess_;
  std::vector<double> head_;
  Count trialSamples_ = 0;
};

}  // namespace crossconv
