#pragma once

#include "csound/compat.hpp"

namespace crossconv {

/// A table that an opcode uses while it plays. The orchestra may free or replace it at any time.
struct PlayedTable {
  int number;
  Count length;

  /// Null once the table has gone or has another length.
  [[nodiscard]] MYFLT* find(CSOUND* csound) const {
    const compat::Table table = compat::findTable(csound, number);
    return table.length == length ? table.samples : nullptr;
  }

  int failChanged(CSOUND* csound, OPDS& opcode, const char* name) const {
    const bool isFreed = compat::findTable(csound, number).samples == nullptr;
    return csound->PerfError(csound, &opcode, "%s: table %d was %s while it played", name, number,
                             isFreed ? "freed" : "resized");
  }
};

}  // namespace crossconv
