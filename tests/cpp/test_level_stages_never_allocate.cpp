#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "dsp/level/auto_level.hpp"
#include "dsp/level/peak_limiter.hpp"
#include "dsp/level/whitener.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("the level stages run in place in dirty memory, without the heap") {
  constexpr double kCeiling = 0.1;
  const Placed<Whitener> whitener({48000});
  const Placed<AutoLevel> level({48000, 1, 60});
  const Placed<PeakLimiter> limiter({48000, kCeiling, 0.1});
  AudioPath audioPath;
  double phase = 0;
  for (const Count count : {1, 0, 65, 480, 4097}) {
    std::vector<double> player(count);
    for (double& sample : player) sample = 0.5 * std::sin(phase += 0.1);
    std::vector<double> wet = player;
    audioPath.run([&] {
      whitener->process(wet.data(), wet.data(), 1, count);
      level->process(wet.data(), wet.data(), player.data(), player.data(), false, count);
      limiter->process(wet.data(), player.data(), wet.data(), player.data(), count);
    });
    CHECK(std::all_of(wet.begin(), wet.end(), [](double x) { return std::abs(x) <= kCeiling; }));
  }
  // Dirty memory reads as NaN, which the next stage would notice.
  CHECK_FALSE(level->sawNonFinite());
  CHECK_FALSE(limiter->sawNonFinite());
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK_EQ(audioPath.modeChanges, 0);
}

}  // namespace
}  // namespace crossconv::test
