#pragma once

#include <array>

#include "dsp/core/mid_side.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {

/// Gives a filter's output the level of its input, with no delay. The gain is exactly 1 for as
/// long as the two have been equal.
class LevelKeeper {
 public:
  explicit LevelKeeper(double sampleRate)
      : slowShare_(shareOfStep(kSlowSeconds, sampleRate)),
        fastShare_(shareOfStep(kFastSeconds, sampleRate)),
        fallShare_(shareOfStep(kFallSeconds, sampleRate)) {}

  static constexpr Count kMostSamples = 32;

  /// Scales up to kMostSamples of `filtered` in place. The divisions and roots have loops of their
  /// own, which the compiler turns into vector code.
  void process(SoundOut filtered, SoundIn input, Count count) {
    const Row inputSquares = squaresOf(input, count);
    const Row filteredSquares = squaresOf(filtered, count);
    Course in;
    Course out;
    Powers inputPowers = input_;
    Powers filteredPowers = filtered_;
    for (Count i = 0; i < count; ++i) {
      follow(inputPowers, inputSquares[i], in, i);
      follow(filteredPowers, filteredSquares[i], out, i);
    }
    input_ = inputPowers;
    filtered_ = filteredPowers;

    // The quick bounds catch a new sound, or a noise floor, in a filter made for the last sound.
    Row wanted;
    Row gains;
    for (Count i = 0; i < count; ++i) {
      wanted[i] =
          std::min(ratio(in.slow[i], out.slow[i]), kFastHeadroom * ratio(in.fast[i], out.fast[i]));
      gains[i] = kPeakHeadroom * ratio(in.peak[i], out.peak[i]);
    }
    double gain = powerGain_;
    for (Count i = 0; i < count; ++i) {
      // Falling is the quicker of the two, so the lower result is the right one either way.
      gain = std::min({gains[i], approached(gain, wanted[i], fastShare_),
                       approached(gain, wanted[i], fallShare_)});
      gains[i] = gain;
    }
    powerGain_ = gain;
    eachChannel(filtered, filtered, [&](double* samples, const double* /*same*/, int /*channel*/) {
      for (Count i = 0; i < count; ++i) samples[i] *= std::sqrt(gains[i]);
    });
  }

 private:
  static constexpr double kSlowSeconds = 0.025;
  static constexpr double kFastSeconds = 0.008;
  static constexpr double kFallSeconds = 0.0007;
  static constexpr double kFastHeadroom = 1.5;
  static constexpr double kPeakHeadroom = 5;

  struct Powers {
    double slow = 0;
    double fast = 0;
    double peak = 0;
  };

  using Row = std::array<double, kMostSamples>;

  struct Course {
    Row slow;
    Row fast;
    Row peak;
  };

  static Row squaresOf(SoundIn sound, Count count) {
    Row squares;
    for (Count i = 0; i < count; ++i) squares[i] = sound.mid[i] * sound.mid[i];
    if (sound.side == nullptr) return squares;
    for (Count i = 0; i < count; ++i) squares[i] += sound.side[i] * sound.side[i];
    return squares;
  }

  static double ratio(double power, double other) {
    return (power + kTinyPower) / (other + kTinyPower);
  }

  void follow(Powers& powers, double square, Course& course, Count i) const {
    powers.fast = approached(powers.fast, square, fastShare_);
    powers.slow = approached(powers.slow, powers.fast, slowShare_);
    holdPeak(powers.peak, square, slowShare_);
    course.slow[i] = powers.slow;
    course.fast[i] = powers.fast;
    course.peak[i] = powers.peak;
  }

  double slowShare_;
  double fastShare_;
  double fallShare_;
  Powers input_;
  Powers filtered_;
  double powerGain_ = 1;
};

}  // namespace crossconv
