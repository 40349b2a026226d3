#include "support/audio_path.hpp"

#include <cerrno>
#include <cstddef>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif
#ifdef __APPLE__
#include <pthread.h>
#endif

namespace {
crossconv::Count heapCallCount = 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the system's names
#ifdef __SANITIZE_ADDRESS__

// The sanitizer owns the heap, and reports every use of it.
extern "C" int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, size_t),
                                                         void (*)(const volatile void*));
[[maybe_unused]] static const int kHooked =
    __sanitizer_install_malloc_and_free_hooks([](const volatile void*, size_t) { ++heapCallCount; },
                                              [](const volatile void*) { ++heapCallCount; });

#elif defined(_WIN32)

// The program is linked statically, with --wrap for each of these: see ../CMakeLists.txt.
extern "C" {
#define CROSSCONV_COUNTED(Result, name, parameters, arguments) \
  Result __real_##name parameters;                             \
  Result __wrap_##name parameters {                            \
    ++heapCallCount;                                           \
    return __real_##name arguments;                            \
  }                                                            \
  auto* __wrap___imp_##name = __wrap_##name;
CROSSCONV_COUNTED(void*, malloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void*, calloc, (size_t count, size_t bytes), (count, bytes))
CROSSCONV_COUNTED(void*, realloc, (void* old, size_t bytes), (old, bytes))
CROSSCONV_COUNTED(void*, _aligned_malloc, (size_t bytes, size_t alignment), (bytes, alignment))
CROSSCONV_COUNTED(void, free, (void* memory), (memory))
CROSSCONV_COUNTED(void, _aligned_free, (void* memory), (memory))
}

#elif defined(__APPLE__)

// The system's allocator reports every call to this hook, as it does for Instruments.
extern "C" void (*malloc_logger)(uint32_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t, uint32_t);
[[maybe_unused]] static const bool kHooked = [] {
  malloc_logger = [](uint32_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t, uint32_t) {
    heapCallCount += pthread_main_np();
  };
  return true;
}();

#else

// These replace glibc's functions for the whole process. Every form of `new` ends up in one.
#pragma GCC visibility push(default)
extern "C" {
#define CROSSCONV_COUNTED(Result, name, parameters, arguments) \
  Result __libc_##name parameters;                             \
  Result name parameters noexcept {                            \
    ++heapCallCount;                                           \
    return __libc_##name arguments;                            \
  }
CROSSCONV_COUNTED(void*, malloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void*, calloc, (size_t count, size_t bytes), (count, bytes))
CROSSCONV_COUNTED(void*, realloc, (void* old, size_t bytes), (old, bytes))
CROSSCONV_COUNTED(void*, memalign, (size_t alignment, size_t bytes), (alignment, bytes))
CROSSCONV_COUNTED(void*, valloc, (size_t bytes), (bytes))
CROSSCONV_COUNTED(void, free, (void* memory), (memory))

void* aligned_alloc(size_t alignment, size_t bytes) noexcept { return memalign(alignment, bytes); }

int posix_memalign(void** memory, size_t alignment, size_t bytes) noexcept {
  *memory = memalign(alignment, bytes);
  return *memory != nullptr ? 0 : ENOMEM;
}
}
#pragma GCC visibility pop

#endif
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace crossconv::test {

Count heapCalls() { return heapCallCount; }

std::uint64_t floatMode() {
#ifdef __x86_64__
  return _mm_getcsr() & ~_MM_EXCEPT_MASK;
#else
  std::uint64_t mode = 0;
  asm volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
#endif
}

}  // namespace crossconv::test
