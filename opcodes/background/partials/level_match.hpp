#pragma once

#include "background/sound_file.hpp"
#include "dsp/partials/tracks.hpp"

namespace crossconv {

/// Plays the tracks, and scales them to the sound's level and so that they do not clip.
///
/// With `frameByFrame` they also take on its envelope, which gives back the attacks that the window
/// has smeared.
void matchLevel(Tracks& tracks, const Sound& sound, bool frameByFrame);

}  // namespace crossconv
