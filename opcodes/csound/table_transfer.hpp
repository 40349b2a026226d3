#pragma once

#include <algorithm>

#include "csound/arguments.hpp"
#include "csound/opcode.hpp"
#include "dsp/engine/shape.hpp"

namespace crossconv {

/// Walks through a table a slice per period, so that copying it makes no period spike.
class TableTransfer {
 public:
  void attach(CSOUND* csound, Arguments& arguments, double tableNumber) {
    tableSamples_ = arguments.table(csound, "itable", tableNumber, kLongestTable).length;
    number_ = arguments.failed() ? 0 : static_cast<int>(tableNumber);
    done_ = total_ = 0;
  }

  [[nodiscard]] Count tableSamples() const { return tableSamples_; }
  /// Null if the table has been freed or resized.
  [[nodiscard]] MYFLT* samples(CSOUND* csound) const {
    const compat::Table table = compat::findTable(csound, number_);
    return table.length == tableSamples_ ? table.samples : nullptr;
  }
  int failChanged(CSOUND* csound, OPDS& opcode, const char* name) const {
    return csound->PerfError(csound, &opcode, "%s: table %d was freed or resized", name, number_);
  }

  void begin(Count samples) {
    done_ = 0;
    total_ = samples;
  }
  [[nodiscard]] bool isRunning() const { return done_ < total_; }

  /// Calls `copy(index)` for this period's slice, or for all that is left.
  template <class Copy>
  void advance(const Period& period, bool allAtOnce, Copy copy) {
    const Count end = allAtOnce ? total_ : std::min(total_, done_ + kSpeed * period.ksmps);
    for (; done_ < end; ++done_) copy(done_);
  }

 private:
  static constexpr Count kLongestTable = 8 * kSizeLimit;
  // Times real time: a recorder that starts to overwrite the table never catches up.
  static constexpr Count kSpeed = 128;

  int number_;
  Count tableSamples_;
  Count done_;
  Count total_;
};

}  // namespace crossconv
