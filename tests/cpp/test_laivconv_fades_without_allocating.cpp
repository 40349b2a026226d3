#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "dsp/convolvers/laivconv.hpp"
#include "support/audio_path.hpp"
#include "support/oracle.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("laivconv fades events out without allocating") {
  Laivconv::Settings settings;
  settings.longestBlocks = 3000;
  settings.mostEvents = 100;
  settings.fadeSamples = 200;
  constexpr Count kPeriod = 37;
  constexpr Count kFrames = 1000 * kPeriod;
  Random random(1);
  const Signal a = noise(random, kFrames);
  const Signal b = noise(random, kFrames);
  Signal trigger(kFrames);
  for (double& sample : trigger) sample = random.oneIn(700) ? 1 : 0;
  Signal output(kFrames);
  const Placed<Laivconv> laivconv(settings);
  AudioPath audioPath;
  for (Count at = 0; at < kFrames; at += kPeriod) {
    const Count wanted = random.between(1, 20);
    audioPath.run([&] {
      laivconv->wantEvents(wanted);
      laivconv->process(&output[at], &a[at], &b[at], {&trigger[at], true}, 3000, kPeriod);
    });
  }
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK(std::all_of(output.begin(), output.end(), [](double x) { return std::isfinite(x); }));
}

}  // namespace
}  // namespace crossconv::test
