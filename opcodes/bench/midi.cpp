// MIDI input for a measured performance. A reader in Python would be timed with every period.

#include <algorithm>
#include <array>

#include "bench/meter.hpp"

namespace {
// One queue serves all instances, as the caller performs a period right after it has filled it.
std::array<unsigned char, 1024> queue;
int queued = 0;
}  // namespace

/// Returns -1 if the queue is full.
CROSSCONV_METER std::int64_t queueMidi(std::int64_t byte) {
  if (queued == static_cast<int>(queue.size())) return -1;
  queue[queued++] = static_cast<unsigned char>(byte);
  return 0;
}

/// For csoundSetExternalMidiReadCallback.
CROSSCONV_METER int readMidi(void* /*csound*/, void* /*user*/, unsigned char* buffer, int room) {
  const int count = std::min(queued, room);
  std::copy_n(queue.begin(), count, buffer);
  std::copy(queue.begin() + count, queue.begin() + queued, queue.begin());
  queued -= count;
  return count;
}
