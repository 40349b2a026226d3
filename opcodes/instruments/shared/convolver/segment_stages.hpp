// What laivconv and tvconvolver both have around their segments.
#pragma once

#include "dsp/level/forecast.hpp"
#include "dsp/stage/pause_filler.hpp"
#include "instruments/shared/convolver/players.hpp"

namespace crossconv {

/// The segment that a step belongs to.
struct Segment {
  bool starts;
  Count lengthSamples;
};

/// The switch Fill pauses.
class StandIns {
 public:
  explicit StandIns(Desk& desk) : desk_(desk) {}

  void fill(Player& one, Player& two, Segment segment) {
    filler_.process(one.sound, two.sound, one.sound, two.sound,
                    {lengthOrLongest(static_cast<double>(segment.lengthSamples), longest_),
                     segment.starts,
                     isEnabled_.isOn(),
                     desk_.panicDrops,
                     {one.verdict, two.verdict}},
                    kStepSamples);
  }

  [[nodiscard]] bool isLive(int index) const { return filler_.isLive(index); }

 private:
  static constexpr double kSilentPower = 1e-9;

  Desk& desk_;
  Count longest_ = desk_.clock.samplesIn(kLongestSeconds);
  Knob isEnabled_{desk_, "fill_pauses"};
  PauseFiller& filler_ = desk_.make<PauseFiller>(
      {desk_.clock.sampleRate, 1, kStepSamples, longest_, true, kSilentPower});
};

/// Foretells the level of two sounds that are convolved segment by segment.
class SegmentLevel {
 public:
  SegmentLevel(Desk& desk, Count longestSamples)
      : desk_(desk),
        longest_(longestSamples),
        forecast_(desk.make<SegmentForecast>({desk.clock.sampleRate, 1, kStepSamples, longest_})) {}

  /// Only a sound that `setsLevel` counts as a player.
  Forecast operator()(const Signal& a, const Signal& b, bool starts,
                      std::array<bool, 2> setsLevel = {true, true}) {
    if (desk_.panicDrops) forecast_.clear();
    return forecast_.process({powerOf(a).data(), setsLevel[0] ? 1.0 : 0.0},
                             {powerOf(b).data(), setsLevel[1] ? 1.0 : 0.0}, longest_, starts,
                             kStepSamples);
  }

 private:
  const Desk& desk_;
  Count longest_;
  SegmentForecast& forecast_;
};

}  // namespace crossconv
