#pragma once

#include "dsp/stage/short_spectrum.hpp"
#include "dsp/stage/spill_path.hpp"

namespace crossconv {

/// Fits a SpillPath to what is left after its own cancelling, by weighted least squares.
///
/// Each bin counts by the inverse of the residual's power there. So the fit comes from wherever
/// the microphone's own player leaves a gap, and works while both play. The first tap needs the
/// same lag to stand out in several rounds, which chance and shared notes do not bring about.
class SpillFinder {
 public:
  SpillFinder(const Framing& framing, Arena& arena);
  void reset();

  /// Once a hop.
  void observe(const ShortSpectrum& residual, const ShortSpectrum& source);

  /// These three end a round of a few hops, in this order. `scratch` holds a frame.
  void gatherErrors(float* scratch);
  void gatherWeights(float* scratch);
  void adjust(SpillPath& path);

 private:
  [[nodiscard]] float scatterOf(const float* byLag) const;
  [[nodiscard]] Count strongestLag(Count first, Count last) const;
  [[nodiscard]] bool isSpill(Count lag) const;
  void move(SpillPath::Tap& tap, float change);
  void prune(SpillPath& path, float leastGain);

  Framing framing_;
  const FrameTransform* transform_;
  Count shortestLag_;
  Count longestLag_;
  float* errorBins_;
  float* weightBins_;
  // By lag, with lag 0 in the middle of a frame.
  float* errors_;   ///< the residual's correlation with the source
  float* weights_;  ///< the source's correlation with itself
  float* votes_;
  float voteVariance_ = 0;
  float quietBins_ = 0;  ///< in which the residual was weak enough to be spill
  Count rounds_ = 0;     ///< since the first tap
  bool hasObserved_ = false;
};

}  // namespace crossconv
