#pragma once

#include <array>

#include "dsp/engine/shape.hpp"

namespace crossconv {

constexpr int kMostBands = 6;

/// One L-shaped band: the products a[i] b[k] with begin <= min(i, k) < begin + heads *
/// blockSamples.
struct BandLayout {
  Count blockSamples = 0;
  Count begin = 0;
  /// How many blocks wide the band is.
  Count heads = 0;
  /// The work on a block is spread over this many samples of the next one. 0 does it at once.
  Count paceSamples = 0;

  [[nodiscard]] bool isPaced() const { return paceSamples > 0; }
};

struct Layout {
  /// Whether products with min(i, k) < kDirectSamples are computed in direct form.
  bool direct = false;
  int bandCount = 0;
  std::array<BandLayout, kMostBands> bands;
};

/// The cheapest bands that deliver every product in time.
Layout chooseLayout(const Shape& shape);

/// The most that a band can hold at once, under any sequence of events.
struct BandCapacity {
  Count lanes;
  Count blocks;
};

BandCapacity capacityOf(const BandLayout& band, const Shape& shape);

}  // namespace crossconv
