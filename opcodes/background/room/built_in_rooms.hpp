#pragma once

#include <array>

#include "background/sound_file.hpp"

namespace crossconv {

/// What a generated room is made from.
struct RoomRecipe {
  const char* name;
  /// For a fall by 60 dB: around 1 kHz, and as factors on that in the bass and the top treble.
  double decaySeconds, bassFactor, trebleFactor;
  /// When the first reflection comes, and when reflections have become noise.
  double gapSeconds, mixingSeconds;
  /// Of all energy.
  double directShare;
};

/// Projects store a room's place in this list, so a new one goes last.
inline constexpr std::array<RoomRecipe, 5> kBuiltInRooms{{
    {"Studio", 0.45, 1.1, 0.6, 0.004, 0.03, 0.4},
    {"Chamber", 1.1, 1.15, 0.45, 0.008, 0.05, 0.3},
    {"Hall", 1.9, 1.25, 0.35, 0.018, 0.09, 0.3},
    {"Church", 3.8, 1.2, 0.22, 0.027, 0.13, 0.2},
    {"Plate", 2.4, 0.75, 0.6, 0.001, 0.008, 0.1},
}};

/// A stereo response, the same every time.
Sound generateRoom(const RoomRecipe& recipe);

}  // namespace crossconv
