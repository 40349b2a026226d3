#pragma once

#include "dsp/partials/partials.hpp"

namespace crossconv {

/// The fundamental that the partials are harmonics of, whether or not it sounds itself.
Pitch findPitch(const Partials& partials);

}  // namespace crossconv
