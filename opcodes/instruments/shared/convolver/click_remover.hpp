#pragma once

#include "instruments/shared/signal.hpp"

namespace crossconv {

/// Takes a click of a sample or two, as from a plug, out of the microphone of a player who rests.
/// It would become their take. An input that has had nothing longer keeps its clicks: they are
/// impulses, and meant.
class ClickRemover {
 public:
  explicit ClickRemover(const Clock& clock)
      : longestSamples_(std::max<Count>(clock.samplesIn(kLongestClickSeconds), 2)) {}

  /// What is under `spillPeak` must stay, or cancelling it would leave a click.
  void process(Signal& sound, bool plays, double spillPeak) {
    if (!plays || !hasPlayed_) {
      const double peak = largestOf(deviations(sound.mid).data(), kStepSamples);
      const Count loudSamples =
          peak > std::max(kFaintest, 4 * spillPeak) ? samplesOver(sound.mid, peak / 4) : 0;
      hasPlayed_ |= plays && loudSamples > kStepSamples / 2;
      if (hasPlayed_ && loudSamples > 0 && loudSamples <= longestSamples_) bridge(sound, peak / 32);
    }
    last_ = {sound.mid.back(), sound.hasSide ? sound.side.back() : 0};
  }

 private:
  static constexpr double kLongestClickSeconds = 0.00008;
  static constexpr double kFaintest = 0.003;  // -50 dBFS

  [[nodiscard]] Block deviations(Block samples) const {
    for (double& sample : samples) sample -= last_[0];
    return samples;
  }

  [[nodiscard]] Count samplesOver(const Block& samples, double size) const {
    return std::count_if(samples.begin(), samples.end(),
                         [&](double sample) { return std::abs(sample - last_[0]) > size; });
  }

  void bridge(Signal& sound, double size) {
    for (Count i = 0; i < kStepSamples; ++i) {
      if (std::abs(sound.mid[i] - last_[0]) > size) {
        sound.mid[i] = last_[0];
        sound.side[i] = last_[1];
      }
      last_ = {sound.mid[i], sound.hasSide ? sound.side[i] : 0};
    }
  }

  Count longestSamples_;
  std::array<double, 2> last_{};  ///< of mid and side
  bool hasPlayed_ = false;
};

}  // namespace crossconv
