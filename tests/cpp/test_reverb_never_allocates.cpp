#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "dsp/reverb/comb_tail.hpp"
#include "dsp/reverb/hybrid_reverb.hpp"
#include "dsp/reverb/network_tail.hpp"
#include "support/audio_path.hpp"
#include "support/random.hpp"

namespace crossconv::test {
namespace {

constexpr double kRate = 8000;
constexpr Count kHeadSamples = 300;

std::vector<double> noiseOf(Count samples, Random& random) {
  std::vector<double> response(samples);
  for (double& tap : response) tap = 0.02 * random.sample();
  return response;
}

std::unique_ptr<Room> roomWithEveryTail(Random& random) {
  NetworkDesign network{kRate, kHeadSamples, 0.02};
  network.decayDbPerSecond.fill(100);
  std::vector<Path> paths(4);
  for (Path& path : paths) {
    path.from = path.to = {1, 0.5};
    path.head = Head({kHeadSpeeds.size(), noiseOf(kHeadSamples, random)}, kRate);
  }
  // The last path is all head.
  paths[0].tail = std::make_unique<NetworkTail>(network);
  paths[1].tail = std::make_unique<CombTail>(CombDesign{kRate, kHeadSamples});
  paths[2].tail = std::make_unique<FixedConvolver>(noiseOf(5000, random), kRate);
  return std::make_unique<Room>(std::move(paths), Room::Traits{true, true});
}

HybridReverb::Controls anyControls(Random& random) {
  const auto upTo = [&](double most) { return most * std::abs(random.sample()); };
  HybridReverb::Controls controls;
  controls.tail = {0.25 + upTo(3.75), upTo(1), random.oneIn(4) ? 1.0 : 0.0, upTo(0.99), upTo(4000)};
  controls.preDelaySeconds = upTo(0.05);
  controls.width = upTo(2);
  controls.inputWidth = upTo(1);
  controls.shelfDb = upTo(24);
  return controls;
}

TEST_CASE("the reverb plays, changes rooms and clears without the heap") {
  constexpr Count kRooms = 10;
  Random random(1);
  HybridReverb reverb(kRate, 1);
  AudioPath audioPath;
  std::unique_ptr<Room> waiting;
  Count entered = 0;
  Count refusals = 0;
  Count returned = 0;
  double energy = 0;
  double ringSeconds = 0;
  for (Count call = 0; call < 160; ++call) {
    if (!waiting && entered < kRooms) waiting = roomWithEveryTail(random);
    std::vector<double> left(random.sizeUpTo(300));
    for (double& sample : left) sample = random.sample();
    std::vector<double> right = left;
    const HybridReverb::Controls controls = anyControls(random);
    std::unique_ptr<Room> spent;
    audioPath.run([&] {
      if (waiting) ++(reverb.enter(waiting) ? entered : refusals);
      if (call >= 130) reverb.leaveAll();
      reverb.process(left.data(), right.data(), left.data(), right.data(), controls,
                     static_cast<Count>(left.size()));
      spent = reverb.takeSpentRoom();
      ringSeconds = reverb.ringSeconds(controls);
    });
    returned += spent ? 1 : 0;
    for (const double sample : left) energy += sample * sample;
  }
  CHECK_EQ(entered, kRooms);
  CHECK_EQ(returned, kRooms);
  CHECK_GT(refusals, 0);
  CHECK_LE(ringSeconds, 0.05);
  CHECK(std::isfinite(energy));
  CHECK_GT(energy, 1);
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK_EQ(audioPath.modeChanges, 0);
}

}  // namespace
}  // namespace crossconv::test
