#pragma once

#include "csound/parts/desk.hpp"

namespace crossconv {

/// Two arguments that are one sound. The side is neither read nor written in mono.
struct SoundPins {
  MYFLT *mid, *side;

  [[nodiscard]] SoundOut on(const Desk& desk) const {
    return {mid, desk.stereo.runs ? side : nullptr};
  }
};

}  // namespace crossconv
