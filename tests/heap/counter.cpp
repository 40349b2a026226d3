// For LD_PRELOAD: counts the heap calls that a thread makes inside Csound's control periods.

#include <execinfo.h>

#include <cerrno>
#include <cstddef>

#include "bench/meter.hpp"
#include "csound/compat.hpp"

namespace {

// The usual model of thread-local storage may itself allocate.
[[gnu::tls_model("initial-exec")]] thread_local bool watching = false;
std::int64_t calls = 0;
void** firstStack = nullptr;
int stackDepth = 0;
CSOUND* watched = nullptr;
char firstOpcode[256];

/// Csound's own functions have no names in a stack, but a note knows which opcode it is in.
void nameOpcode() {
  if (watched == nullptr) return;
  const INSDS* note = watched->GetInstrumentList(watched)[1]->instance;
  if (note == nullptr || note->pds == nullptr || note->pds->optext == nullptr) return;
  const TEXT& line = note->pds->optext->t;
  const bool hasInput = line.inlist != nullptr && line.inlist->count > 0;
  std::snprintf(firstOpcode, sizeof firstOpcode, "%s %s", line.opcod,
                hasInput ? line.inlist->arg[0] : "");
}

void noteCall() {
  if (!watching || calls++ > 0) return;
  watching = false;  // backtrace allocates
  backtrace(firstStack, stackDepth);
  nameOpcode();
  watching = true;
}

}  // namespace

/// The number of heap calls in `periods` periods, or -1 if Csound stopped. `stack` gets up to
/// `depth` return addresses of the first. Its opcode is named only if `csound6` is not null.
CROSSCONV_METER std::int64_t countHeapCalls(crossconv::PerformPeriod perform, void* csound,
                                            std::int64_t periods, void** stack, std::int64_t depth,
                                            CSOUND* csound6) {
  calls = 0;
  watched = csound6;
  firstOpcode[0] = 0;
  firstStack = stack;
  stackDepth = static_cast<int>(depth);
  int status = 0;
  watching = true;
  for (std::int64_t period = 0; period < periods && status == 0; ++period) status = perform(csound);
  watching = false;
  return status == 0 ? calls : -1;
}

/// The opcode that instr 1 had reached at that first call, with its first argument.
CROSSCONV_METER const char* firstHeapOpcode() { return firstOpcode; }

// The names are the system's.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-i*)
#define CROSSCONV_COUNTED(Result, name, parameters, arguments) \
  extern "C" Result __libc_##name parameters;                  \
  CROSSCONV_METER Result name parameters noexcept {            \
    noteCall();                                                \
    return __libc_##name arguments;                            \
  }
CROSSCONV_COUNTED(void*, malloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void*, calloc, (size_t count, size_t bytes), (count, bytes))
CROSSCONV_COUNTED(void*, realloc, (void* old, size_t bytes), (old, bytes))
CROSSCONV_COUNTED(void*, memalign, (size_t alignment, size_t bytes), (alignment, bytes))
CROSSCONV_COUNTED(void*, valloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void*, pvalloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void, free, (void* memory), (memory))

CROSSCONV_METER void* aligned_alloc(size_t alignment, size_t bytes) noexcept {
  return memalign(alignment, bytes);
}

CROSSCONV_METER int posix_memalign(void** memory, size_t alignment, size_t bytes) noexcept {
  *memory = memalign(alignment, bytes);
  return *memory != nullptr ? 0 : ENOMEM;
}
// NOLINTEND(bugprone-reserved-identifier,readability-i*)
