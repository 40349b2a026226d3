#pragma once

#include "dsp/partials/partials.hpp"

namespace crossconv {

/// One channel as recorded, without its residual.
std::vector<float> playSines(const Partials& partials, Count channel, Count length);

/// Plays one channel of the partials, and scales it to the source's level and so that it does not
/// clip.
///
/// With `frameByFrame` it also takes on the envelope, which gives back the attacks that the window
/// has smeared.
void matchLevel(Partials& partials, Count channel, const std::vector<float>& source,
                bool frameByFrame);

}  // namespace crossconv
