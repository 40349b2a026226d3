#pragma once

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The longest segment, response, block or delay that an opcode takes: 87 s at 96 kHz.
constexpr Count kSizeLimit = Count{1} << 23;

/// The most samples that pass into or out of the engine in one call.
constexpr Count kChunkSamples = 512;

/// A larger granule than this saves little, and makes short events dear.
constexpr Count kLargestCallGranule = 256;

/// The length of a segment that is still growing. Sums of a few of these do not overflow.
constexpr Count kOpenEnded = Count{1} << 60;

/// How a convolver cuts its two signals into events.
enum class Cut {
  /// A new event closes both segments of the one before.
  together,
  /// A new event closes only `a`, which may last for ever. Each event's `b` runs to its own end.
  inputOnly,
};

/// What a convolver promises the engine. Bands and memory follow from it.
struct Shape {
  Cut cut = Cut::together;
  /// The longest `b`, and with Cut::together the longest `a`.
  Count longestSegment = 1;
  /// Events start at least this far apart.
  Count shortestEvent = 1;
  /// Samples by which the output is late.
  Count delay = 0;
  /// The part of the delay that the engine may spend; the convolver's own buffering has the rest.
  Count slack = 0;
  /// A power of two. Events start at its multiples, and only whole granules are read back.
  Count granule = 1;
  /// The most samples that are written between two reads.
  Count longestWrite = kChunkSamples;
  /// Events on one bus can be stopped without touching the others.
  Count busCount = 1;
};

}  // namespace crossconv
