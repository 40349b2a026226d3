#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <vector>

#include "dsp/stage/own_sound.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("spill is cancelled in place in dirty memory, without the heap") {
  for (const double sampleRate : {4000.0, 22050.0, 48000.0, 96000.0, 192000.0, 384000.0}) {
    const auto length = static_cast<Count>(1.5 * sampleRate);
    const auto lag = static_cast<Count>(0.005 * sampleRate);
    std::minstd_rand random(length);
    std::uniform_real_distribution<double> noise(-0.2, 0.2);
    std::vector<double> first(length);
    std::vector<double> second(length);
    for (double& sample : first) sample = noise(random);
    for (Count i = lag; i < length; ++i) second[i] = 0.05 * first[i - lag];

    const Placed<OwnSound> sound({sampleRate, 1});
    AudioPath audioPath;
    Count done = 0;
    for (const Count count : {Count{1}, Count{0}, Count{65}, length - 66}) {
      double* one = first.data() + done;
      double* two = second.data() + done;
      audioPath.run([&] { sound->process(one, two, one, two, {one, one}, count); });
      done += count;
    }
    CAPTURE(sampleRate);
    CHECK(
        std::all_of(second.end() - lag, second.end(), [](double x) { return std::abs(x) < 1e-3; }));
    CHECK(sound->presence(0).plays());
    CHECK_FALSE(sound->presence(1).plays());
    CHECK_EQ(audioPath.heapUses, 0);
    CHECK_EQ(audioPath.modeChanges, 0);
  }
}

}  // namespace
}  // namespace crossconv::test
