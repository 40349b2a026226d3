#include "watch.hpp"

#include <dlfcn.h>
#include <pthread.h>

#include <cstddef>
#include <ctime>

namespace {
thread_local crossconv::Watch::Counts* watched = nullptr;
}

crossconv::Watch::Watch(Counts& counts) { watched = &counts; }
crossconv::Watch::~Watch() { watched = nullptr; }

#ifndef __SANITIZE_ADDRESS__
// The names are the system's.
// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-i*)
#define CROSSCONV_SEEN extern "C" [[gnu::visibility("default")]]
#define CROSSCONV_HEAP(Result, name, real, parameters, arguments) \
  extern "C" Result real parameters;                              \
  CROSSCONV_SEEN Result name parameters noexcept {                \
    if (watched != nullptr) ++watched->heapCalls;                 \
    return real arguments;                                        \
  }
#define CROSSCONV_COUNTED(count, name, parameters, arguments, promise)                   \
  CROSSCONV_SEEN int name parameters promise {                                           \
    if (watched != nullptr) ++watched->count;                                            \
    static const auto real = reinterpret_cast<decltype(&name)>(dlsym(RTLD_NEXT, #name)); \
    return real arguments;                                                               \
  }
CROSSCONV_HEAP(void*, malloc, __libc_malloc, (size_t bytes), (bytes))
CROSSCONV_HEAP(void*, calloc, __libc_calloc, (size_t count, size_t bytes), (count, bytes))
CROSSCONV_HEAP(void*, realloc, __libc_realloc, (void* old, size_t bytes), (old, bytes))
CROSSCONV_HEAP(void*, aligned_alloc, __libc_memalign, (size_t to, size_t bytes), (to, bytes))
CROSSCONV_HEAP(void, free, __libc_free, (void* memory), (memory))
CROSSCONV_COUNTED(locks, pthread_mutex_lock, (pthread_mutex_t * mutex), (mutex), noexcept)
CROSSCONV_COUNTED(waits, nanosleep, (const timespec* time, timespec* left), (time, left), )
CROSSCONV_COUNTED(waits, sched_yield, (), (), noexcept)
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-i*)
#endif
