#pragma once

#include <algorithm>

namespace crossconv {

/// The most of a file that mimic holds.
constexpr double kLongestSourceSeconds = 60;

/// The stretch of a file that has been read.
struct SourceSpan {
  double startSeconds = 0;
  double seconds = 0;
  bool fileGoesOn = false;
};

/// What of a span the picture shows, and what is selected in that, from the span's start.
struct SourceRegion {
  /// An end of 0 is the end of the file. The selection is in shares of the picture.
  SourceRegion(const SourceSpan& span, double endSeconds, double selectFrom, double selectTo) {
    const double wanted =
        endSeconds > 0 ? std::max(endSeconds - span.startSeconds, 0.0) : kLongestSourceSeconds + 1;
    shownSeconds = std::min(span.seconds, wanted);
    fromSeconds = shownSeconds * selectFrom;
    toSeconds = shownSeconds * selectTo;
    isCut = span.fileGoesOn && wanted > kLongestSourceSeconds + 1e-6;
  }

  double shownSeconds, fromSeconds, toSeconds;
  /// Whether more was asked for than can be held.
  bool isCut;
};

}  // namespace crossconv
