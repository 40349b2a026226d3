#pragma once

#include <cstddef>
#include <memory>
#include <new>

#include "dsp/core/arena.hpp"

namespace crossconv {

/// An arena without memory, after a processor has taken its arrays from it.
template <class Processor, class Settings>
Arena measure(const Settings& settings) {
  Arena measuring;
  measuring.take<Processor>(1);
  [[maybe_unused]] const Processor probe(settings, measuring);
  return measuring;
}

/// How many bytes, at any alignment, place() needs for these settings.
template <class Processor, class Settings>
std::size_t bytesToPlace(const Settings& settings) {
  return measure<Processor>(settings).usedBytes() + Arena::kAlignment;
}

/// Builds a processor, ready to run, in memory of any content. It needs no destruction.
template <class Processor, class Settings>
Processor* place(const Settings& settings, void* memory, std::size_t bytes) {
  Arena arena(std::align(Arena::kAlignment, 1, memory, bytes));
  void* home = arena.take<Processor>(1);
  auto* processor = new (home) Processor(settings, arena);
  processor->reset();
  return processor;
}

}  // namespace crossconv
