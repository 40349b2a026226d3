#pragma once

#include <array>
#include <cstddef>
#include <type_traits>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

namespace crossconv {

/// Hands out aligned pieces of the caller's memory, uninitialised.
///
/// An arena without memory only adds up sizes. So a processor's constructor takes its arrays from
/// an arena and leaves them alone, and its reset() writes their first values: constructing it once
/// on a measuring arena tells how much memory it needs.
class Arena {
 public:
  static constexpr std::size_t kAlignment = 64;

  struct Piece {
    std::size_t offset;
    std::size_t bytes;
  };
  /// Where the arrays lie. The last piece covers all for which there is no room.
  using Pieces = std::array<Piece, 64>;

  Arena() = default;
  explicit Arena(void* alignedMemory) : memory_(static_cast<std::byte*>(alignedMemory)) {}

  template <class T>
  T* take(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>, "nothing in an arena is destroyed");
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer
    return static_cast<T*>(takeBytes(count * sizeof(T)));
  }

  [[nodiscard]] std::size_t usedBytes() const { return usedBytes_; }
  [[nodiscard]] const Pieces& pieces() const { return pieces_; }

 private:
  void* takeBytes(std::size_t bytes) {
    std::byte* piece = memory_ != nullptr ? memory_ + usedBytes_ : nullptr;
    std::size_t span = (bytes + kAlignment - 1) / kAlignment * kAlignment;
#ifdef __SANITIZE_ADDRESS__
    // A forbidden gap shows the sanitizer an overrun from one piece into the next.
    span += kAlignment;
    if (piece != nullptr) {
      ASAN_UNPOISON_MEMORY_REGION(piece, bytes);
      ASAN_POISON_MEMORY_REGION(piece + bytes, span - bytes);
    }
#endif
    if (pieceCount_ < pieces_.size()) pieces_[pieceCount_++].offset = usedBytes_;
    pieces_[pieceCount_ - 1].bytes += span;
    usedBytes_ += span;
    return piece;
  }

  std::byte* memory_ = nullptr;
  std::size_t usedBytes_ = 0;
  Pieces pieces_{};
  std::size_t pieceCount_ = 0;
};

}  // namespace crossconv
