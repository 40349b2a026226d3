#include <doctest/doctest.h>

#include <cmath>

#include "dsp/reverb/lane_delays.hpp"
#include "dsp/reverb/lane_equaliser.hpp"
#include "support/random.hpp"

namespace crossconv::test {
namespace {

template <class Visit>
void forEachSample(const Rows& rows, Count count, Visit visit) {
  for (Count lane = 0; lane < kLanes; ++lane) {
    for (Count n = 0; n < count; ++n) visit(rows.of[lane][n], lane, n);
  }
}

Count wrongSamples(const LaneCounts& delays, LaneDelays::Inputs inputs, Random& random) {
  LaneDelays lines(delays, inputs);
  const Count laneStep = inputs == LaneDelays::Inputs::oneForAll ? 0 : 1;
  const auto sampleAt = [&](Count time, Count lane) {
    return time < 0 ? 0.0F : static_cast<float>(time * kLanes + lane * laneStep);
  };
  Count wrong = 0;
  for (Count now = 0; now < 12000;) {
    const Count count = random.between(1, kLaneSamples);
    forEachSample(lines.inputs(), kLaneSamples, [&](float& sample, Count lane, Count n) {
      sample = n < count ? sampleAt(now + n, lane) : -1;
    });
    lines.written(count);
    forEachSample(lines.outputs(), count, [&](float sample, Count lane, Count n) {
      wrong += sample == sampleAt(now + n - delays[lane], lane) ? 0 : 1;
    });
    lines.advance(count);
    now += count;
  }
  return wrong;
}

TEST_CASE("each lane comes out after its delay, whatever is written beyond a block") {
  for (Count seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    LaneCounts delays{};
    for (Count& delay : delays) delay = random.oneIn(3) ? 64 * (seed % 3) : random.between(0, 200);
    CHECK_EQ(wrongSamples(delays, LaneDelays::Inputs::oneForEach, random), 0);
    CHECK_EQ(wrongSamples(delays, LaneDelays::Inputs::oneForAll, random), 0);
  }
}

TEST_CASE("a lane's gain at the ends of the spectrum is its level less its loss") {
  const PerOctave levelsDb = {3, 0, -2, 1, 0, -4, -5, -9, -12};
  const LaneEqualiser::Rates dbPerSample = {0.01F, 0.02F, 0.01F, 0.02F, 0.03F,
                                            0.05F, 0.08F, 0.1F,  0.2F};
  for (const int octave : {0, kOctaves - 1}) {
    LaneEqualiser equaliser(48000);
    for (Count lane = 0; lane < kLanes; ++lane) equaliser.setLane(lane, levelsDb, false, 10 * lane);
    equaliser.setLosses(dbPerSample, 0.5);
    float samples[kLanes][kLaneSamples];
    Rows rows{};
    std::copy_n(samples, kLanes, rows.of);
    for (Count block = 0; block < 200; ++block) {
      forEachSample(rows, kLaneSamples, [&](float& sample, Count /*lane*/, Count n) {
        sample = octave > 0 && n % 2 == 1 ? -1 : 1;
      });
      equaliser.process(rows, rows, kLaneSamples);
    }
    for (Count lane = 0; lane < kLanes; ++lane) {
      const float lossDb =
          std::min(dbPerSample[octave] * static_cast<float>(10 * lane), LaneEqualiser::kSafeSpanDb);
      CHECK_LT(std::abs(20 * std::log10(samples[lane][0]) - (levelsDb[octave] - lossDb / 2)), 1e-3);
    }
  }
}

}  // namespace
}  // namespace crossconv::test
