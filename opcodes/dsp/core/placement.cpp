#include "dsp/core/placement.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace crossconv {
namespace {

constexpr std::size_t kPageBytes = 4096;

// One fault for a huge page costs a fraction of the 512 faults that it replaces.
void askForLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  if (std::align(kPageBytes, kPageBytes, memory, bytes) == nullptr) return;
  bytes -= bytes % kPageBytes;
  madvise(memory, bytes, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
  madvise(memory, bytes, MADV_POPULATE_WRITE);
#endif
#endif
}

}  // namespace

void makeResident(void* memory, std::size_t bytes) {
  askForLargePages(memory, bytes);
  auto* page = static_cast<volatile char*>(memory);
  for (std::size_t offset = 0; offset < bytes; offset += kPageBytes) page[offset] = 0;
}

}  // namespace crossconv
