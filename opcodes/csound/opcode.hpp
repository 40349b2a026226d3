#pragma once

#include <algorithm>

#include "csound/compat.hpp"
#include "dsp/core/control.hpp"
#include "dsp/core/placement.hpp"

namespace crossconv {

/// The samples of this control period that belong to the note: under --sample-accurate, a note may
/// start late and end early.
struct Period {
  Count first;
  Count count;
  Count ksmps;

  [[nodiscard]] bool isMultipleOf(Count powerOfTwo) const {
    return (count & (powerOfTwo - 1)) == 0;
  }

  void silenceTheRest(MYFLT* out) const {
    std::fill(out, out + first, 0.0);
    std::fill(out + first + count, out + ksmps, 0.0);
  }
};

/// The start of every opcode's struct. The pointers to its outputs and inputs must come next.
struct Opcode {
  /// An opcode that uses tables or channels while it plays hides this with its own flags.
  static constexpr int kAccess = 0;

  OPDS h;

  [[nodiscard]] Period period() const {
    const Count ksmps = h.insdshead->ksmps;
    const Count first = std::min<Count>(h.insdshead->ksmps_offset, ksmps);
    return {first, std::max<Count>(0, ksmps - first - h.insdshead->ksmps_no_end), ksmps};
  }

  /// In an init pass: whether the note is already playing, and is tied or runs `reinit`.
  [[nodiscard]] bool continuesNote() const {
    return h.insdshead->reinitflag != 0 || h.insdshead->tieflag != 0;
  }

  /// In an init pass: the note's ksmps, or 1 if a `setksmps` is still to come.
  [[nodiscard]] Count shortestPeriod() const {
    for (const OPDS* later = h.nxti; later != nullptr; later = later->nxti) {
      if (std::strcmp(later->optext->t.oentry->opname, "setksmps") == 0) return 1;
    }
    return period().ksmps;
  }

  /// The largest power of two that divides the count of every period of this note.
  [[nodiscard]] Count callSamples(CSOUND* csound) const {
    return compat::isSampleAccurate(csound) ? 1 : largestPowerOfTwoDividing(shortestPeriod());
  }

  int failLateSetksmps(CSOUND* csound, const char* name) {
    return csound->PerfError(csound, &h, "%s: setksmps must come before it", name);
  }

  int failUninitialised(CSOUND* csound, const char* name) {
    return csound->PerfError(csound, &h, "%s: not initialised", name);
  }
};

inline void warnOfNonFinite(CSOUND* csound, const char* name) {
  csound->Warning(csound, "%s: non-finite input samples count as 0", name);
}

/// Like AuxAlloc, but the memory has any content, and each piece gets its pages from the front.
void allocateResident(CSOUND* csound, AUXCH& memory, std::size_t bytes,
                      const Arena::Pieces& pieces);

/// A processor from dsp/ in memory that Csound owns and frees. A later note on the same instrument
/// instance uses that memory again.
template <class Processor>
class Hosted {
 public:
  void create(CSOUND* csound, const typename Processor::Settings& settings) {
    const std::size_t bytes = bytesToPlace<Processor>(settings);
    if (memory_.auxp == nullptr || memory_.size < bytes) {
      allocateResident(csound, memory_, bytes, measure<Processor>(settings).pieces());
    }
    processor_ = place<Processor>(settings, memory_.auxp, bytes);
    warned_ = false;
  }

  [[nodiscard]] bool exists() const { return memory_.auxp != nullptr; }
  Processor* operator->() const { return processor_; }

  void warnOnceOfNonFinite(CSOUND* csound, const char* name) {
    if (warned_ || !processor_->sawNonFinite()) return;
    warned_ = true;
    warnOfNonFinite(csound, name);
  }

 private:
  AUXCH memory_;
  Processor* processor_;
  bool warned_;
};

}  // namespace crossconv
