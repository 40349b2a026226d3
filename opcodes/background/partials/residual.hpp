#pragma once

#include "background/partials/analysis.hpp"

namespace crossconv {

/// Takes the tracks of noise out of one channel, for they would turn into tones when held or
/// stretched. All that the source then has and the tracks lack becomes the channel's residual.
void splitOffResidual(Tracks& tracks, Count channel, const SeamedSamples& source,
                      const AnalysisPlan& plan);

}  // namespace crossconv
