#pragma once

#include <atomic>
#include <filesystem>
#include <iosfwd>

#include "dsp/partials/tracks.hpp"

// Sinusoidal tracks (1TRC) in the Sound Description Interchange Format; see docs/partials-file.md.
namespace crossconv {

/// Whether the name ends in .sdif, in any case.
bool isSdifName(const std::filesystem::path& path);

/// Throws if the tracks are beyond the limits of a partials file. The caller checks the stream.
void writeSdif(std::ostream& bytes, const Tracks& tracks);

/// Tracks that are safe to make Partials of. Throws a message for the user, with the frame at
/// fault, and gives up early once `abandoned` is set.
Tracks readSdif(std::istream& bytes, const std::atomic<bool>& abandoned);

}  // namespace crossconv
