#include <doctest/doctest.h>

#include "instruments/mimic/noise_attack.hpp"
#include "instruments/mimic/replay.hpp"
#include "instruments/mimic/source_region.hpp"
#include "instruments/mimic/voices.hpp"
#include "instruments/shared/outline.hpp"
#include "instruments/shared/settled.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

/// A period is a millisecond.
constexpr Clock kClock{32000, 32};
using Block = std::array<double, 32>;

double peak(const Block& block) { return peakOf(block.data(), kClock.periodSamples); }

/// 0.1 s of 1 kHz.
Tracks tone() { return {32000, 320, 3200, {{Track{0, std::vector<Point>(11, {1000, 0.5, 0})}}}}; }

TEST_CASE("a settled knob starts on its value, and then waits for a rest") {
  Settled settled(kClock);
  CHECK_EQ(settled.next(3), 3);
  for (int period = 0; period < 100; ++period) CHECK_EQ(settled.next(4), 3);
  CHECK_EQ(settled.next(4), 4);
}

TEST_CASE("a region lies within what was read, and is cut only if more was asked for") {
  const SourceSpan span{10, 60, true};
  const SourceRegion part(span, 14, 0.25, 0.5);
  CHECK_EQ(part.fromSeconds, 1);
  CHECK_EQ(part.toSeconds, 2);
  CHECK_FALSE(part.isCut);
  CHECK(SourceRegion(span, 0, 0, 1).isCut);
  CHECK_EQ(SourceRegion(span, 5, 0, 1).shownSeconds, 0);
}

TEST_CASE("an outline has a click under its bar alone") {
  std::vector<float> samples(64 * kPicturePoints);
  samples[650] = -0.5;
  Outline outline;
  outline.add(samples);
  const auto width = static_cast<double>(samples.size());
  for (Count bar = 0; bar < kPicturePoints; ++bar) {
    CHECK_EQ(outline.peakOfBar(bar, width, width), bar == 10 ? 0.5 : 0);
  }
  CHECK_EQ(outline.peakOfBar(10, width, 640), 0);
  CHECK_EQ(Outline().peak(0, width), 0);
}

TEST_CASE("Replay fades in, and never reads past its sound") {
  const std::vector<float> ones(1000, 1);
  Replay replay(kClock);
  Block left, right;
  for (int period = 0; period < 40; ++period) {
    replay.process(left.data(), right.data(), {ones.data(), ones.data(), 1000},
                   {period == 0, false, 0.01, 1});
    CHECK_EQ(peak(right), doctest::Approx(period < 22 ? std::min(0.2 * (period + 1), 1.0) : 0));
  }
}

TEST_CASE("Play tells where it will end, and a second press stops it") {
  const Partials partials(tone());
  const Placed<PlayOnce> play(kClock);
  Block left, right;
  const auto next = [&](bool isPressed) {
    return play->process(left.data(), right.data(),
                         {&partials, isPressed, false, 0.5, 0, Waveform::sine});
  };
  CHECK(next(true));
  for (int period = 0; period < 50; ++period) next(false);
  CHECK_EQ(play->endSample(), doctest::Approx(6400));
  CHECK_GT(peak(left), 0.45);
  CHECK_FALSE(next(true));
  for (int period = 0; period < 30; ++period) next(false);
  CHECK_EQ(peak(left), 0);
}

TEST_CASE("a voice plays without the heap, and holds no partials once it is free") {
  const Partials partials(tone());
  const Placed<Voices> voices(kClock);
  Keyboard keyboard;
  Block left, right;
  AudioPath audioPath;
  const auto play = [&](int velocity) {
    const MidiMessage key{144, 1, 60, velocity};
    keyboard.process({&key, 1}, {1, 2, false, false, false});
    for (int period = 0; period < 100; ++period) {
      voices->process(
          left.data(), right.data(), keyboard,
          {{&partials, 0.05, 0, -60, Waveform::sine}, {0.01, 0.01, 1, 0.01}, 0, 1, 0, 1});
    }
  };
  audioPath.run([&] { play(127); });
  CHECK_EQ(peak(left), doctest::Approx(0.5).epsilon(0.01));
  CHECK_EQ(partials.users.load(), 1);
  audioPath.run([&] { play(0); });
  CHECK_EQ(peak(left), 0);
  CHECK_EQ(partials.users.load(), 0);
  CHECK_EQ(audioPath.heapUses, 0);
}

TEST_CASE("a noise attack falls by 60 dB in its time, and a panic ends it") {
  NoiseAttack attack(kClock);
  Block steady, out;
  steady.fill(1);
  for (int period = 0; period <= 100; ++period) {
    attack.process(out.data(), steady.data(), {period == 0 ? 1.0 : 0.0, 0.5, 0.1, 1000, false});
  }
  CHECK_EQ(1000 * out.back(), doctest::Approx(0.5));
  attack.process(out.data(), steady.data(), {0, 0.5, 0.1, 1000, true});
  CHECK_EQ(out.back(), doctest::Approx(0));
}

}  // namespace
}  // namespace crossconv::test
