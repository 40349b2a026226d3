#pragma once

#include "dsp/partials/partials.hpp"

namespace crossconv {

struct HeldMoment {
  double seconds = 0;
  /// 0 if neither the moment nor the whole sound has a pitch.
  double hz = 0;
};

/// The moment that stands for a sound when it is held: strong, steady, and pitched if any is.
HeldMoment findHeldMoment(const Partials& partials);

}  // namespace crossconv
