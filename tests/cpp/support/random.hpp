#pragma once

#include <cstdint>

#include "dsp/core/numbers.hpp"

namespace crossconv::test {

/// The same numbers on every machine, which the standard distributions do not promise. Draw once
/// per statement: the order in which arguments are evaluated differs between targets.
class Random {
 public:
  explicit Random(Count seed) : state_(static_cast<std::uint64_t>(seed)) {}

  /// Both ends included.
  Count between(Count least, Count most) {
    return least + static_cast<Count>(next() % static_cast<std::uint64_t>(most - least + 1));
  }
  bool oneIn(Count times) { return between(1, times) == 1; }
  Count powerOfTwoUpTo(Count most) { return Count{1} << between(0, floorLog2(most)); }

  /// From 1 to `most`. Every octave is as likely, and powers of two and their neighbours are
  /// common.
  Count sizeUpTo(Count most) {
    const Count octave = powerOfTwoUpTo(most);
    const Count size = octave + (oneIn(2) ? between(-1, 1) : between(0, octave));
    return size < 1 ? 1 : size > most ? most : size;
  }

  /// From -1 to 1, and exact as a float.
  double sample() { return static_cast<double>(next() >> 40U) * 0x1p-23 - 1; }

 private:
  // SplitMix64, by Steele, Lea and Flood.
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace crossconv::test
