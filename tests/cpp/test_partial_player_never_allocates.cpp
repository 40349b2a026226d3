#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <vector>

#include "dsp/partials/partial_player.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"
#include "support/random.hpp"

namespace crossconv::test {
namespace {

constexpr double kRate = 8000;

Tracks anyTracks(Count channels, Count tracksEach, Random& random) {
  Tracks tracks{kRate, 64, 2000, {}};
  tracks.channels.resize(channels);
  for (std::vector<Track>& channel : tracks.channels) {
    channel.resize(tracksEach);
    for (Track& track : channel) {
      track.firstFrame = random.sizeUpTo(tracks.frameCount()) - 1;
      track.points.resize(random.sizeUpTo(tracks.frameCount() - track.firstFrame));
      for (Point& point : track.points) {
        point = {static_cast<float>(kRate / 2 * std::abs(random.sample())), 0.01F,
                 static_cast<float>(random.sample() / 2)};
      }
    }
  }
  return tracks;
}

TEST_CASE("the partial player plays, jumps and changes sets and waveforms without the heap") {
  Random random(1);
  const Partials mono(anyTracks(1, kMostPartials, random));
  const Partials stereo(anyTracks(2, 40, random));
  const std::array<const Partials*, 3> sets = {&mono, &stereo, nullptr};
  const Placed<PartialPlayer> player({kRate, 1});
  PartialPlayer::Controls controls;
  // The library makes these tables when it is loaded.
  Overtones::of(Waveform::sine);
  AudioPath audioPath;
  double energy = 0;
  for (Count call = 0; call < 180; ++call) {
    controls.partials = sets[call / 5 % 3];
    controls.waveform = static_cast<Waveform>(call / 15 % 3);
    if (random.oneIn(3)) controls.seekSeconds = 0.125 + 0.15 * random.sample();
    controls.speed = random.oneIn(4) ? 0 : 4 * random.sample();
    controls.pitchRatio = std::exp2(3 * random.sample());
    std::vector<double> left(random.sizeUpTo(300));
    std::vector<double> right(left.size());
    audioPath.run([&] {
      player->process(left.data(), right.data(), controls, static_cast<Count>(left.size()));
    });
    for (std::size_t n = 0; n < left.size(); ++n) energy += left[n] * left[n] + right[n] * right[n];
  }
  audioPath.run([&] { player->release(); });
  CHECK(std::isfinite(energy));
  CHECK_GT(energy, 1);
  CHECK_EQ(mono.users.load(), 0);
  CHECK_EQ(stereo.users.load(), 0);
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK_EQ(audioPath.modeChanges, 0);
}

}  // namespace
}  // namespace crossconv::test
