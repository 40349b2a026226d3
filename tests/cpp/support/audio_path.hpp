#pragma once

#include <cstdint>

#include "dsp/core/numbers.hpp"

namespace crossconv::test {

/// Calls so far that took or gave back heap memory, from any library in the process.
Count heapCalls();

/// The control bits of the floating-point unit, without its sticky flags.
std::uint64_t floatMode();

/// Counts what code on the audio thread must never do.
struct AudioPath {
  template <class Call>
  void run(Call call) {
    const Count heapCallsBefore = heapCalls();
    const std::uint64_t modeBefore = floatMode();
    call();
    heapUses += heapCalls() - heapCallsBefore;
    modeChanges += floatMode() != modeBefore ? 1 : 0;
  }

  Count heapUses = 0;
  Count modeChanges = 0;
};

}  // namespace crossconv::test
