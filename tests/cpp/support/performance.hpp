#pragma once

#include <string>

#include "support/audio_path.hpp"
#include "support/oracle.hpp"

namespace crossconv::test {

/// One processor, played with random settings, input and controls.
struct Performance {
  /// Adds a setting to the description that a failing test prints.
  void note(const char* name, Count value);

  std::string description;
  Signal output;
  /// The oracle. Tests ask it for fewer samples as the size grows.
  std::function<double(Count time)> expectedAt;
  /// Every call to the processor goes through this.
  AudioPath audioPath;
};

/// A file in performers/ defines one of these, and so puts its processor through every test.
struct Performer {
  /// `size` is about the processor's longest memory, in samples.
  using Play = Performance (*)(Random& random, Count size);

  Performer(const char* processorName, Play playOnce) noexcept;

  const char* name;
  Play play;
  const Performer* next;
};

/// `count` performances with sizes from `leastSize` to `mostSize`.
struct Programme {
  Count count;
  Count leastSize;
  Count mostSize;
  Count firstSeed = 0;
};

/// What instruction sets and builds are compared on.
constexpr Programme kComparedProgramme{10, 64, 1 << 15};

/// Has every performer play the programme, in an order that is the same in every build.
void forEachPerformance(const Programme& programme,
                        const std::function<void(const Performance&, Count size)>& visit);

}  // namespace crossconv::test
