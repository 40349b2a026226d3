#pragma once

namespace crossconv {

/// Counts what the calling thread must never do in real time, while it exists.
struct Watch {
  /// The address sanitizer replaces the same functions.
#ifdef __SANITIZE_ADDRESS__
  static constexpr bool kWorks = false;
#else
  static constexpr bool kWorks = true;
#endif

  struct Counts {
    int heapCalls = 0, locks = 0, waits = 0;
  };

  explicit Watch(Counts& counts);
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
};

}  // namespace crossconv
