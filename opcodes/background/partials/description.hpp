#pragma once

#include "dsp/partials/partials.hpp"

namespace crossconv {

/// Gives finished partials their pitch, and the envelopes that keep their formants.
void describe(Partials& partials, Pitch found);

}  // namespace crossconv
