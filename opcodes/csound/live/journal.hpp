#pragma once

#include <array>
#include <cstdint>

#include "csound/live/ring.hpp"

namespace crossconv {

/// Something that reached the instruments in the step that begins at `frame`.
/// python/crossconv/live/stage.py has the same layout.
struct JournalEntry {
  enum class Kind : std::int32_t {
    move,     ///< of the mailbox's `slot`, to `value`
    heard,    ///< a driver's MIDI message, with its three bytes as `value`
    sent,     ///< one from Python
    asked,    ///< for the work `name`, which got `value` as its ticket
    arrived,  ///< the work with that ticket
    ends,     ///< the fade will end at the frame `value`
  };
  using Name = std::array<char, 24>;

  std::int64_t frame = 0;
  Kind kind = Kind::move;
  std::int32_t slot = 0;
  double value = 0;
  Name name{};
};

using Journal = CountedRing<JournalEntry>;

}  // namespace crossconv
