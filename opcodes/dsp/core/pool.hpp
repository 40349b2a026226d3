#pragma once

#include <cassert>
#include <cstddef>

#include "dsp/core/arena.hpp"

namespace crossconv {

/// A fixed stock of items, each `stride` elements of T. The item given back last is taken first,
/// while it is still in the cache.
template <class T>
class Pool {
 public:
  Pool() = default;
  Pool(std::size_t capacity, std::size_t stride, Arena& arena)
      : items_(arena.take<T>(capacity * stride)),
        returned_(arena.take<T*>(capacity)),
        capacity_(capacity),
        stride_(stride) {}

  /// An uninitialised item. Capacities are worst cases, so running out is a bug: the tests assert,
  /// and a release build gets null, which callers treat as silence.
  T* take() {
    if (returnedCount_ > 0) return returned_[--returnedCount_];
    assert(everTaken_ < capacity_);
    return everTaken_ < capacity_ ? items_ + stride_ * everTaken_++ : nullptr;
  }

  /// Takes the item back, if there is one, and clears the caller's pointer.
  void giveBack(T*& item) {
    if (item != nullptr) returned_[returnedCount_++] = item;
    item = nullptr;
  }

  [[nodiscard]] std::size_t indexOf(const T* item) const {
    return static_cast<std::size_t>(item - items_) / stride_;
  }

 private:
  T* items_ = nullptr;
  T** returned_ = nullptr;
  std::size_t capacity_ = 0;
  std::size_t stride_ = 1;
  std::size_t everTaken_ = 0;
  std::size_t returnedCount_ = 0;
};

}  // namespace crossconv
