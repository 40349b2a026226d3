#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "dsp/level/auto_level.hpp"
#include "dsp/level/forecast_gain.hpp"
#include "dsp/level/peak_limiter.hpp"
#include "dsp/level/treble_keeper.hpp"
#include "dsp/level/whitener.hpp"
#include "dsp/stage/pause_filler.hpp"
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

TEST_CASE("the forecast level path runs in dirty memory, without the heap") {
  constexpr Count kPeriod = 32;
  constexpr Count kSegment = 1000;
  const Placed<PauseFiller> filler({48000, 1, kPeriod, kSegment});
  const Placed<SegmentForecast> segments({48000, 1, kPeriod, kSegment});
  const Placed<ResponseForecast> responses({48000, 1, kPeriod, kSegment});
  const Placed<TrebleKeeper> treble({48000, kPeriod});
  const Placed<ForecastGain> gain({48000, 1, kPeriod});
  const std::vector<double> table(kSegment, 0.1);
  AudioPath audioPath;
  for (int period = 0; period < 2000; ++period) {
    std::vector<double> a(kPeriod, 0.1);
    std::vector<double> b(kPeriod, period < 500 ? 0.1 : 0);
    const bool starts = period % 37 == 0 || period % 500 < 20;
    double wantedPower = 0;
    audioPath.run([&] {
      filler->process(a.data(), b.data(), a.data(), b.data(), {kSegment, starts, true, false},
                      kPeriod);
      if (starts) responses->load();
      wantedPower = responses->process(a.data(), {table.data(), nullptr}, kSegment, false, kPeriod)
                        .wantedPower();
      const Forecast forecast =
          segments->process({a.data(), 1}, {b.data(), 1}, kSegment, starts, kPeriod);
      treble->process(a.data(), a.data(), a.data(), b.data(), 30, 10, kPeriod);
      gain->process(a.data(), a.data(), forecast, false, kPeriod);
    });
    REQUIRE((wantedPower > 0 && wantedPower < 0.1));
    REQUIRE(std::abs(a.back()) < 1);
  }
  CHECK_FALSE(filler->isLive(1));
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK_EQ(audioPath.modeChanges, 0);
}

}  // namespace
}  // namespace crossconv::test
