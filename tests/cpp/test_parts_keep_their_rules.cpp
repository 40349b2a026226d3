#include <doctest/doctest.h>

#include <vector>

#include "instruments/dynconvolver/step_planner.hpp"
#include "instruments/liveconvolver/response_writer.hpp"
#include "instruments/liveconvolver/take_recorder.hpp"
#include "instruments/shared/convolver/beat_clock.hpp"
#include "instruments/shared/convolver/early_phrase.hpp"
#include "instruments/shared/convolver/input_stage.hpp"
#include "instruments/shared/convolver/mix_stage.hpp"
#include "instruments/shared/convolver/segments.hpp"
#include "instruments/shared/pedals.hpp"
#include "instruments/tvconvolver/freezer.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

constexpr Clock kClock{1000, 10};  // a period is 10 ms
using Period = std::vector<double>;

Period periodOf(double value) { return {Period(kClock.periodSamples, value)}; }

template <class Step>
std::vector<int> periodsWhere(int periods, Step step) {
  std::vector<int> found;
  for (int period = 0; period < periods; ++period) {
    if (step(period)) found.push_back(period);
  }
  return found;
}

TEST_CASE("a foot switch counts a tap within one period, and forgets an old controller") {
  const MidiMessage tap[] = {{176, 1, 64, 127}, {176, 1, 64, 0}};
  FootSwitch foot;
  CHECK(foot.next(64, {tap, 2}));
  CHECK_FALSE(foot.next(64, {tap, 0}));
  CHECK(foot.next(64, {tap, 1}));
  CHECK(foot.next(64, {tap, 0}));
  CHECK_FALSE(foot.next(65, {tap, 0}));
}

TEST_CASE("panic drops only once it has faded, and outlasts the briefest press") {
  Panic panic({48000, 32});
  int dropping = 0;
  for (int period = 0; period < 300; ++period) {
    const auto state = panic.next(period == 0);
    if (state.drops) CHECK_EQ(state.gain, 0);
    dropping += state.drops ? 1 : 0;
  }
  CHECK_GT(dropping, 135);
  CHECK_EQ(panic.next(false).gain, 1);
}

TEST_CASE("the beat runs freely, and jumps with a host") {
  BeatClock beat(kClock);
  const auto strikes = periodsWhere(100, [&](int period) {
    return beat.next({0.32, 1, period >= 70, 7.5});
  });
  CHECK_EQ(strikes, std::vector{0, 31, 63, 85});
}

TEST_CASE("a cut waits until its block has come out of the delay") {
  SegmentClock clock(kClock);
  const auto starts = periodsWhere(40, [&](int period) {
    return clock.next({0.21, 40, period == 9, false});
  });
  CHECK_EQ(starts, std::vector{0, 4, 12, 32});
}

TEST_CASE("the input stage silences a period that is not finite") {
  const Placed<InputStage> stage(kClock);
  Period left = periodOf(1);
  Period right = periodOf(2);
  left[3] = NAN;
  stage->process(left.data(), right.data(), {left.data(), right.data(), left.data(), left.data()},
                 {0, 1, 0.5, 1});
  CHECK_EQ(left, periodOf(1));
  CHECK_EQ(right, periodOf(0));
}

TEST_CASE("width cancels in mono") {
  const Placed<MixStage> stage(kClock);
  Period wet = periodOf(0);
  Period left = wet;
  Period right = wet;
  wet[0] = 1;
  for (int period = 0; period < 2; ++period) {
    stage->process(left.data(), right.data(), wet.data(), {1, 1, {}});
  }
  CHECK_NE(left[1], 0);
  for (Count i = 0; i < kClock.periodSamples; ++i) CHECK_EQ(left[i] + right[i], 2 * wet[i]);
}

TEST_CASE("the mix rests only once its late copy has gone, and wakes as it began") {
  const Placed<MixStage> stage(kClock);
  const auto strike = [&] {
    std::vector<double> heard;
    for (int period = 0; period < 100; ++period) {
      Period wet = periodOf(0);
      Period left = periodOf(1);
      Period right = left;
      wet[0] = period == 0 ? 1 : 0;
      stage->process(left.data(), right.data(), wet.data(), {1, 1, {}});
      heard.insert(heard.end(), left.begin(), left.end());
    }
    return heard;
  };
  const std::vector<double> first = strike();
  const std::vector<double> second = strike();
  const auto last = std::find_if(first.rbegin(), first.rend(), [](double x) { return x != 0; });
  CHECK_NE(last, first.rbegin());
  CHECK_LT(std::abs(*last), 1e-15);
  for (std::size_t i = 0; i < first.size(); ++i) CHECK_LT(std::abs(second[i] - first[i]), 1e-15);
}

TEST_CASE("one sample in any place ends a silence, and is the peak") {
  for (std::size_t place = 0; place < 7; ++place) {
    std::vector<double> samples(7, -0.0);
    CHECK(isSilent(samples.data(), 7));
    samples[place] = -1e-300;
    CHECK_FALSE(isSilent(samples.data(), 7));
    samples[(place + 1) % 7] = NAN;
    CHECK_EQ(peakOf(samples.data(), 7), 1e-300);
  }
}

TEST_CASE("a freeze replays the last segment in its order, until panic") {
  const Placed<Freezer> freezer(kClock);
  std::vector<double> heard;
  for (int period = 0; period < 13; ++period) {
    Period samples = periodOf(period);
    freezer->process(samples.data(), samples.data(),
                     {period >= 5 && period < 11, period % 3 == 0, false, 30, 0.005, period == 11});
    heard.push_back(samples[2]);
  }
  CHECK_EQ(heard, std::vector<double>{0, 1, 2, 3, 4, 5, 3, 4, 5, 3, 4, 11, 12});
}

TEST_CASE("an early phrase is played once, when the first response comes") {
  const Placed<EarlyPhrase> phrase(kClock);
  const auto sounding = periodsWhere(300, [&](int period) {
    Period samples = periodOf(period < 2 ? 0.5 : 0);
    phrase->process(samples.data(), samples.data(), 0.001, period >= 100, false);
    return samples.back() == 0.5;
  });
  CHECK_EQ(sounding, std::vector{0, 1, 100, 101});
}

struct Takes {
  using Settings = Clock;
  Takes(const Clock& clock, Arena& arena)
      : store({clock, false}, arena), recorder(clock, arena), writer(clock) {}
  void reset() { recorder.reset(); }

  /// Gives the first sample of each period of the table that has been written.
  std::vector<double> play(double sample, bool pedal, const ResponseWriter::Shape& shape) {
    Period table(ResponseWriter::tableSamples(kClock));
    store.choose(recorder.process(store, periodOf(sample).data(),
                                  {1, 0, 0.005, false, true, true, pedal, false, false, false}));
    store.fill();
    writer.process({table.data(), nullptr}, store, shape, false);
    return {table[0], table[10], table[20]};
  }

  TakeStore store;
  TakeRecorder recorder;
  ResponseWriter writer;
};

TEST_CASE("a take is written while it is recorded, and reversed once it is finished") {
  const Placed<Takes> takes(kClock);
  CHECK_EQ(takes->play(1, true, {}), std::vector<double>{1, 0, 0});
  CHECK_EQ(takes->play(2, true, {}), std::vector<double>{0, 2, 0});
  CHECK_EQ(takes->play(3, false, {}), std::vector<double>{0, 0, 3});
  CHECK_EQ(takes->store.current->length, 25);
  const auto reloads = periodsWhere(20, [&](int) {
    return takes->play(0, false, {1, true})[0] == 3;
  });
  CHECK_EQ(reloads.size(), 1);
}

TEST_CASE("a take in a slot outlives any number of later ones") {
  const Placed<Takes> takes(kClock);
  takes->play(7, true, {});
  takes->store.slots[0] = takes->store.current;
  for (int period = 0; period < 200; ++period) takes->play(1, period % 2 == 1, {});
  CHECK_EQ(takes->store.slots[0]->at(0), 7);
}

TEST_CASE("steps take turns, and neither silence nor hold replaces a response") {
  const Placed<StepPlanner> planner(kClock);
  Period first(6000);
  Period second(6000);
  Period right(6000);
  const auto starts = periodsWhere(200, [&](int period) {
    const bool holds = period >= 100;
    planner->process(
        {{first.data(), second.data()}, periodOf(period < 40 || holds ? 0.5 : 0).data()},
        {{right.data(), right.data()}, nullptr},
        {0.2, 0, 0.02, 0.05, 0.001, false, false, false, holds, period == 150, false, false});
    if (period == 149) CHECK_EQ(planner->buffer(0).share + planner->buffer(1).share, 1);
    return planner->loading() != StepPlanner::kNone;
  });
  CHECK_EQ(starts, std::vector{0, 20, 40, 150});
}

}  // namespace
}  // namespace crossconv::test
