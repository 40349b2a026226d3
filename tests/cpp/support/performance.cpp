#include "support/performance.hpp"

#include <cstdio>
#include <cstdlib>

namespace crossconv::test {
namespace {

// In the order of linking, which is that of the sorted file names.
const Performer* lastPerformer = nullptr;

}  // namespace

void Performance::note(const char* name, Count value) {
  description += std::string(", ") + name + " " + std::to_string(value);
}

Performer::Performer(const char* processorName, Play playOnce) noexcept
    : name(processorName), play(playOnce), next(lastPerformer) {
  lastPerformer = this;
}

void forEachPerformance(const Programme& programme,
                        const std::function<void(const Performance&, Count size)>& visit) {
  const bool traced = std::getenv("CROSSCONV_TEST_TRACE") != nullptr;
  for (const Performer* performer = lastPerformer; performer != nullptr;
       performer = performer->next) {
    for (Count seed = programme.firstSeed; seed < programme.firstSeed + programme.count; ++seed) {
      Random random(seed);
      Count size = 0;
      while (size < programme.leastSize) size = random.sizeUpTo(programme.mostSize);
      const std::string title = std::string(performer->name) + ", seed " + std::to_string(seed) +
                                ", size " + std::to_string(size);
      if (traced) std::fprintf(stderr, "%s\n", title.c_str());
      Performance performance = performer->play(random, size);
      performance.description.insert(0, title);
      visit(performance, size);
    }
  }
}

}  // namespace crossconv::test
