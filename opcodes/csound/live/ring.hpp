#pragma once

#include <atomic>
#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// One thread adds, and never waits. Readers count for themselves, and must keep within `size`.
template <class Item>
class CountedRing {
 public:
  explicit CountedRing(Count size) : items_(size) {}

  void add(const Item& item) {
    const Count count = count_.load(std::memory_order_relaxed);
    items_[count % size()] = item;
    count_.store(count + 1, std::memory_order_release);
  }

  /// How many have ever been added.
  [[nodiscard]] Count count() const { return count_.load(std::memory_order_acquire); }
  [[nodiscard]] Count size() const { return static_cast<Count>(items_.size()); }
  const Item& operator[](Count number) const { return items_[number % size()]; }

 private:
  std::vector<Item> items_;
  std::atomic<Count> count_ = 0;
};

}  // namespace crossconv
