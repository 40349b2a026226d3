#pragma once

#include <cstddef>
#include <type_traits>

namespace crossconv {

/// Hands out aligned pieces of the caller's memory, uninitialised.
///
/// An arena without memory only adds up sizes. So a processor's constructor takes its arrays from
/// an arena and leaves them alone, and its reset() writes their first values: constructing it once
/// on a measuring arena tells how much memory it needs.
class Arena {
 public:
  static constexpr std::size_t kAlignment = 64;

  Arena() = default;
  explicit Arena(void* alignedMemory) : memory_(static_cast<std::byte*>(alignedMemory)) {}

  template <class T>
  T* take(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>, "nothing in an arena is destroyed");
    void* piece = memory_ != nullptr ? memory_ + usedBytes_ : nullptr;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer
    usedBytes_ += (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
    return static_cast<T*>(piece);
  }

  [[nodiscard]] std::size_t usedBytes() const { return usedBytes_; }

 private:
  std::byte* memory_ = nullptr;
  std::size_t usedBytes_ = 0;
};

}  // namespace crossconv
