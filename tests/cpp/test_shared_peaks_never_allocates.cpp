#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "dsp/stage/shared_peaks.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("shared peaks are cut in place in dirty memory, without the heap") {
  for (const double sampleRate : {1000.0, 48000.0, 192000.0}) {
    const Placed<SharedPeaks> peaks({sampleRate, 1});
    AudioPath audioPath;
    double phase = 0;
    std::vector<double> sound;
    for (const Count count : {1, 0, 65, 100000, 4097}) {
      sound.resize(count);
      for (double& sample : sound) sample = std::sin(phase += 0.3);
      double* const all = sound.data();
      audioPath.run([&] { peaks->process(all, all, all, all, 1, count); });
    }
    CHECK(std::all_of(sound.begin(), sound.end(), [](double x) { return std::abs(x) < 0.14; }));
    CHECK_EQ(audioPath.heapUses, 0);
    CHECK_EQ(audioPath.modeChanges, 0);
  }
}

}  // namespace
}  // namespace crossconv::test
