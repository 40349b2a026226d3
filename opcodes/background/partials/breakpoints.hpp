#pragma once

#include "dsp/partials/tracks.hpp"

namespace crossconv {

struct Breakpoint {
  double seconds;
  Point point;
  /// The share of its power that is noise around its frequency.
  float noise = 0;
};
/// A partial as other programs keep it: at least one point, at any rising times.
using Breakpoints = std::vector<Breakpoint>;

/// The partials of each channel on a fine grid of frames. Throws if that needs too much memory.
Tracks tracksOf(const std::vector<std::vector<Breakpoints>>& channels);

}  // namespace crossconv
