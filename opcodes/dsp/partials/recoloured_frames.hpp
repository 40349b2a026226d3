#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/partials/colour.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {

/// The amplitudes of two neighbouring frames, with their formants kept or their treble lowered. A
/// frame keeps its power, so that neither changes the level.
class RecolouredFrames {
 public:
  explicit RecolouredFrames(Arena& arena);

  /// For other partials.
  void forget() { kept_[0].frame = kept_[1].frame = -1; }
  /// False if this colour leaves the amplitudes as they are.
  bool choose(const Colour& colour, double pitchRatio);
  /// Valid until the next but one frame is asked for.
  const float* amplitudes(const Partials& partials, Count channel, Count frame);

 private:
  struct Kept {
    float* amplitudes;
    Count frame = -1;
  };

  void recolour(float* out, const Partials& partials, Count channel, Count frame) const;

  std::array<Kept, 2> kept_;
  float formants_ = 0, semitones_ = 0, darkenDb_ = 0;
};

}  // namespace crossconv
