#pragma once

#include <cstdint>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace crossconv {

/// Flushes denormals to zero for as long as it lives, then restores the caller's mode.
class FlushDenormals {
 public:
  FlushDenormals() : callersMode_(mode()) {
    if (changesMode()) setMode(callersMode_ | kFlushBits);
  }
  ~FlushDenormals() {
    if (changesMode()) setMode(callersMode_);
  }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  // Setting the mode is slow, and these nest.
  [[nodiscard]] bool changesMode() const { return (callersMode_ & kFlushBits) != kFlushBits; }

#if defined(__x86_64__)
  static constexpr std::uint64_t kFlushBits = 0x8040;  // flush to zero, denormals are zero
  static std::uint64_t mode() { return _mm_getcsr(); }
  static void setMode(std::uint64_t bits) { _mm_setcsr(static_cast<unsigned>(bits)); }
#elif defined(__aarch64__)
  static constexpr std::uint64_t kFlushBits = 1U << 24U;  // FPCR.FZ
  static std::uint64_t mode() {
    std::uint64_t bits = 0;
    asm volatile("mrs %0, fpcr" : "=r"(bits));
    return bits;
  }
  static void setMode(std::uint64_t bits) { asm volatile("msr fpcr, %0" : : "r"(bits) : "memory"); }
#else
  static constexpr std::uint64_t kFlushBits = 0;
  static std::uint64_t mode() { return 0; }
  static void setMode(std::uint64_t /*bits*/) {}
#endif

  std::uint64_t callersMode_;
};

}  // namespace crossconv
