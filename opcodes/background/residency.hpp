#pragma once

#include <cstddef>
#include <thread>

#include "dsp/core/arena.hpp"

namespace crossconv {

/// Has the system back fresh memory with pages, so that no control period waits for one.
///
/// That can take a millisecond for each megabyte: too long for an init pass. But processors fill
/// their large arrays from the front, at the pace of the sound. So only the front of each is done
/// at once, and a thread does the rest. It is not the Worker, which may be busy for seconds.
class Residency {
 public:
  Residency() = default;
  ~Residency();
  Residency(const Residency&) = delete;
  Residency& operator=(const Residency&) = delete;

  /// For memory that holds nothing yet. The caller may use or free it as soon as this returns.
  void provide(void* memory, std::size_t bytes, const Arena::Pieces& pieces);

 private:
  std::thread newest_;  // each thread joins the one before it
};

}  // namespace crossconv
