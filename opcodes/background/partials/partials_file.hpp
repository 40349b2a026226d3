#pragma once

#include <atomic>
#include <iosfwd>

#include "dsp/partials/tracks.hpp"

// The CSV format of docs/partials-file.md. Every release must read all earlier versions of it.
namespace crossconv {

/// Writes tracks so that readPartials gives them back bit for bit. Throws if they are beyond the
/// format's limits. The caller checks the stream.
void writePartials(std::ostream& text, const Tracks& tracks);

/// Tracks that are safe to make Partials of. Throws a message for the user, with the line at
/// fault, and gives up early once `abandoned` is set.
Tracks readPartials(std::istream& text, const std::atomic<bool>& abandoned = false);

}  // namespace crossconv
