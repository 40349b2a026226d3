#pragma once

#include <cmath>

#include "dsp/partials/tracks.hpp"

namespace crossconv {

/// The lower edge of a band of the residual, counted from 0; its centre is half a band on. The
/// bands are equally wide to the ear (on the ERB scale), and reach from 0 to 20.5 kHz. Partials
/// files rely on them.
inline double noiseBandEdgeHz(double band) { return 229 * (std::exp2(band * 13 / 64) - 1); }

}  // namespace crossconv
