#include "background/residency.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "background/worker.hpp"

namespace crossconv {
namespace {

constexpr std::size_t kPageBytes = 4096;
// While one slice is made resident, no other thread can map memory.
constexpr std::size_t kSliceBytes = 32768;
// Up to here, a thread would save less than it costs to start.
constexpr std::size_t kMostBytesAtOnce = 16 * kSliceBytes;

// Leaves the content alone, and is harmless on memory that has been freed. Needs Linux 5.14.
bool populate([[maybe_unused]] std::byte* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  const std::size_t intoPage = reinterpret_cast<std::uintptr_t>(memory) % kPageBytes;
  return madvise(memory - intoPage, bytes + intoPage, MADV_POPULATE_WRITE) == 0;
#else
  return false;
#endif
}

// Does one slice of each piece that reaches so far. Returns whether there was any, and all worked.
bool populateSlices(std::byte* memory, const Arena::Pieces& pieces, std::size_t from) {
  bool any = false;
  for (const Arena::Piece& piece : pieces) {
    if (from >= piece.bytes) continue;
    // Aligning the arena moves its pieces up a little.
    const std::size_t bytes = std::min(kSliceBytes, piece.bytes - from) + Arena::kAlignment;
    if (!populate(memory + piece.offset + from, bytes)) return false;
    any = true;
  }
  return any;
}

void touchEveryPage(void* memory, std::size_t bytes) {
  auto* page = static_cast<volatile char*>(memory);
  for (std::size_t offset = 0; offset < bytes; offset += kPageBytes) page[offset] = 0;
  page[bytes - 1] = 0;
}

}  // namespace

Residency::~Residency() {
  if (newest_.joinable()) newest_.join();
}

void Residency::provide(void* memory, std::size_t bytes, const Arena::Pieces& pieces) {
  auto* start = static_cast<std::byte*>(memory);
  if (bytes <= kMostBytesAtOnce || !populateSlices(start, pieces, 0)) {
    touchEveryPage(memory, bytes);
    return;
  }
  const auto before = std::make_shared<std::thread>(std::move(newest_));
  try {
    newest_ = std::thread([start, before, pieces] {
      leaveRealTimePriority();
      for (std::size_t from = kSliceBytes; populateSlices(start, pieces, from);) {
        from += kSliceBytes;
      }
      if (before->joinable()) before->join();
    });
  } catch (const std::exception&) {
    newest_ = std::move(*before);
    touchEveryPage(memory, bytes);
  }
}

}  // namespace crossconv
