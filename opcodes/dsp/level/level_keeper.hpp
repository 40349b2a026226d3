#pragma once

#include "dsp/core/mid_side.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {

/// Gives a filter's output the level of its input, with no delay. The gain is exactly 1 for as
/// long as the two have been equal.
class LevelKeeper {
 public:
  explicit LevelKeeper(double sampleRate)
      : slowShare_(shareOfStep(kSlowSeconds, sampleRate / kStrideSamples)),
        fastShare_(shareOfStep(kFastSeconds, sampleRate / kStrideSamples)),
        riseShare_(shareOfStep(kFastSeconds, sampleRate)),
        fallShare_(shareOfStep(kFallSeconds, sampleRate)) {}

  /// Scales `filtered` in place.
  void process(SoundOut filtered, SoundIn input, Count count) {
    for (Count done = 0; done < count;) {
      const Count size = std::min(count - done, kStrideSamples - position_);
      scale(filtered + done, input + done, size);
      done += size;
      position_ = (position_ + size) % kStrideSamples;
      if (position_ == 0) chooseGain();
    }
  }

 private:
  static constexpr Count kStrideSamples = 16;
  static constexpr double kSlowSeconds = 0.025;
  static constexpr double kFastSeconds = 0.008;
  static constexpr double kFallSeconds = 0.0014;
  // These quick bounds catch a new sound, or a noise floor, in a filter made for the last sound.
  static constexpr double kFastHeadroom = 1.5;
  static constexpr double kPeakHeadroom = 5;
  static constexpr double kMostUnderFast = 1.25;

  static double ratio(Pair powers) { return (powers[0] + kTinyPower) / (powers[1] + kTinyPower); }

  void scale(SoundOut filtered, SoundIn input, Count count) {
    Pair energies = energies_;  // copies, which the output cannot alias
    Pair peaks = peaks_;
    double gain = gain_;
    const double wanted = wanted_;
    const double share = share_;
    for (Count i = 0; i < count; ++i) {
      Pair squares{input.mid[i], filtered.mid[i]};
      squares *= squares;
      if (input.side != nullptr) {
        const Pair sides{input.side[i], filtered.side[i]};
        squares += sides * sides;
      }
      energies += squares;
      peaks = peaks > squares ? peaks : squares;
      approach(gain, wanted, share);
      if (gain * gain * peaks[1] > kPeakHeadroom * peaks[0]) {
        gain = std::min(gain, std::sqrt(kPeakHeadroom * ratio(peaks)));
      }
      filtered.mid[i] *= gain;
      if (input.side != nullptr) filtered.side[i] *= gain;
    }
    energies_ = energies;
    peaks_ = peaks;
    gain_ = gain;
  }

  void chooseGain() {
    fast_ += fastShare_ * (energies_ - fast_);
    slow_ += slowShare_ * (fast_ - slow_);
    peaks_ *= 1 - slowShare_;
    // A burst through the last filter must not hold down what the next makes of the sound.
    const double lately = ratio(fast_);
    slow_[1] = std::min(slow_[1], kMostUnderFast * slow_[0] / lately);
    peaks_[1] = std::min(peaks_[1], kPeakHeadroom * peaks_[0] / lately);
    energies_ = Pair{};
    wanted_ = std::sqrt(std::min(ratio(slow_), kFastHeadroom * lately));
    share_ = wanted_ < gain_ ? fallShare_ : riseShare_;
  }

  double slowShare_, fastShare_, riseShare_, fallShare_;
  Pair energies_{}, slow_{}, fast_{}, peaks_{};  ///< each of the input, and of the filtered sound
  Count position_ = 0;
  double gain_ = 1, wanted_ = 1, share_ = 0;
};

}  // namespace crossconv
