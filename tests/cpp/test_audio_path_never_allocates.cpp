// Every performance is also checked for heap calls where it is held against its oracle.

#include <doctest/doctest.h>
#include <fftw3.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "dsp/engine/block_transform.hpp"
#include "support/audio_path.hpp"
#include "support/signals.hpp"

namespace crossconv::test {
namespace {

// The release happens outside the watch, so that it cannot stand in for the allocation.
template <class Allocate, class Release>
bool isCaught(Allocate allocate, Release release) {
  AudioPath audioPath;
  void* volatile memory = nullptr;
  audioPath.run([&] { memory = allocate(); });
  release(memory);
  return audioPath.heapUses > 0;
}

TEST_CASE("every kind of allocation is caught") {
  static constexpr std::align_val_t kWide{128};
  const auto release = [](void* memory) { std::free(memory); };
  CHECK(isCaught([] { return std::malloc(8); }, release));
  CHECK(isCaught([] { return std::calloc(1, 8); }, release));
  CHECK(isCaught([old = std::malloc(8)] { return std::realloc(old, 4096); }, release));
#ifdef _WIN32
  CHECK(isCaught([] { return _aligned_malloc(64, 64); }, _aligned_free));
#else
  const auto posixAligned = [] {
    void* memory = nullptr;
    return posix_memalign(&memory, 64, 64) == 0 ? memory : nullptr;
  };
  CHECK(isCaught([] { return std::aligned_alloc(64, 64); }, release));
  CHECK(isCaught(posixAligned, release));
#endif
  CHECK(isCaught([] { return operator new(8); }, [](void* memory) { operator delete(memory); }));
  CHECK(isCaught([] { return operator new(128, kWide); },
                 [](void* memory) { operator delete(memory, kWide); }));
  CHECK(isCaught([] { return fftwf_malloc(8); }, fftwf_free));
  CHECK_FALSE(isCaught([] { return nullptr; }, release));
}

TEST_CASE("an FFTW plan that allocates as it runs is caught") {
  // FFTW takes a buffer from the heap for a large prime size.
  constexpr Count kPrime = 10007;
  Signal room(kPrime);
  auto* points = reinterpret_cast<fftwf_complex*>(room.data());
  fftwf_plan plan = fftwf_plan_dft_1d(kPrime, points, points, FFTW_FORWARD, FFTW_ESTIMATE);
  AudioPath audioPath;
  audioPath.run([&] { fftwf_execute(plan); });
  fftwf_destroy_plan(plan);
  CHECK_GT(audioPath.heapUses, 0);
}

TEST_CASE("no transform size allocates") {
  constexpr Count kLargest = BlockTransform::kLargestSize;
  struct alignas(64) Memory {
    float block[2 * kLargest];
    float output[2 * kLargest];
    float scratch[BlockTransform::kScratchFloats];
  };
  const auto memory = std::make_unique<Memory>();
  for (Count size = BlockTransform::kSmallestSize; size <= kLargest; size *= 2) {
    const BlockTransform& transform = BlockTransform::ofSize(size);
    OverlapBuffer output(memory->output, 2 * size);
    AudioPath audioPath;
    audioPath.run([&] {
      for (Count step = 0; step < transform.stepCount(); ++step) {
        transform.forwardStep(step, memory->block, memory->scratch);
      }
      for (Count step = 0; step < transform.stepCount(); ++step) {
        transform.inverseStep(step, memory->block, memory->scratch, {&output, 0, 2 * size});
      }
    });
    CAPTURE(size);
    CHECK_EQ(audioPath.heapUses, 0);
  }
}

}  // namespace
}  // namespace crossconv::test
