#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "dsp/transients/band_levels.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("the fast logarithm of the band levels is within 0.0001 dB") {
  for (int centiDb = -20000; centiDb < 5000; centiDb += 7) {
    BandFilters::State state{};
    state.energy.at[0] = static_cast<float>(std::pow(10, centiDb / 1000.0));
    const double expectedDb = 10 * std::log10(state.energy.at[0] + 1e-20);
    BandValues levelsDb{};
    bandKernels().measure(levelsDb, state, 1, 1);
    REQUIRE_LT(std::abs(levelsDb.at[0] - expectedDb), 1e-4);
  }
}

TEST_CASE("band levels that rest in silence are those of filtered zeros") {
  constexpr Count kFrame = 44;
  const std::vector<float> zeros(kFrame);
  const std::vector<float> pulse(kFrame, 0.5F);
  BandLevels resting(44100);
  BandLevels filtering(44100);
  for (int frame = 0; frame < 3000; ++frame) {
    const bool sounds = frame % 1000 == 10;
    filtering.add(sounds ? pulse.data() : zeros.data(), kFrame);
    if (sounds) {
      resting.add(pulse.data(), kFrame);
    } else {
      resting.addSilence(kFrame);
    }
    const BandValues& expectedDb = filtering.takeDb();
    const BandValues& levelsDb = resting.takeDb();
    for (int band = 0; band < kTransientBands; ++band) {
      REQUIRE_LT(std::abs(levelsDb.at[band] - expectedDb.at[band]), 1e-4);
    }
  }
}

}  // namespace
}  // namespace crossconv::test
