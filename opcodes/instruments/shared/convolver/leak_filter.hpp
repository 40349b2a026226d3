#pragma once

#include "dsp/core/mid_side.hpp"
#include "dsp/core/ramp.hpp"
#include "dsp/core/two_pole.hpp"
#include "dsp/level/followers.hpp"
#include "dsp/stage/stage_bands.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Turns each band down to the player's own share of it. A shelf at each edge steps from one band's
/// gain to the next, and one that has no step to make does not run.
class LeakFilter {
 public:
  explicit LeakFilter(const Clock& clock)
      : count_(clock.periodSamples), share_(shareOfStep(kGlideSeconds, clock.periodsPerSecond())) {
    for (Count edge = 0; edge < kBands - 1; ++edge) {
      for (Shelf& shelf : shelves_[edge]) {
        for (const int section : {0, 1}) {
          shelf[section].tune(kStageBandEdgesHz[edge + 1] / clock.sampleRate, kDampings[section]);
        }
      }
    }
    powers_.fill(1);
    roots_.fill(1);
  }

  void process(SoundOut sound, const PerBand& ownShares) {
    const Gains before = roots_;
    bool isFlat = true;
    for (Count b = 0; b < kBands; ++b) {
      const double goal = ownShares[b] > kNoCut ? 1 : ownShares[b];
      if (powers_[b] != goal) {
        approach(powers_[b], goal, share_);
        if (std::abs(powers_[b] - goal) < 1e-4) powers_[b] = goal;
        roots_[b] = std::sqrt(std::sqrt(std::sqrt(powers_[b])));
      }
      isFlat = isFlat && roots_[b] == 1;
    }
    if (isFlat || isSilent(sound, count_)) return;
    eachChannel(sound, sound, [&](double* samples, const double* /*same*/, int channel) {
      const Ramp lowest = ramp(fourthPower(before[0]), fourthPower(roots_[0]));
      for (Count i = 0; i < count_; ++i) samples[i] *= lowest[i];
      for (Count b = 0; b < kBands - 1; ++b) {
        const Ramp step = ramp(before[b + 1] / before[b], roots_[b + 1] / roots_[b]);
        if (!step.staysAt(1)) shelve(samples, shelves_[b][channel], step);
      }
    });
  }

 private:
  /// The last stands for all above 8.5 kHz.
  static constexpr Count kBands = 13;
  static constexpr double kGlideSeconds = 0.02;
  static constexpr double kDampings[] = {0.6, 1.7};
  using Shelf = std::array<TwoPole<double>, 2>;
  static constexpr double kNoCut = 0.8;  // -1 dB
  using Gains = std::array<double, kBands>;

  static double fourthPower(double root) { return (root * root) * (root * root); }
  [[nodiscard]] Ramp ramp(double from, double to) const {
    return {from, (to - from) / static_cast<double>(count_)};
  }

  void shelve(double* samples, Shelf& kept, Ramp root) const {
    Shelf shelf = kept;  // a copy, which `samples` cannot alias
    for (Count i = 0; i < count_; ++i) {
      double sample = samples[i];
      for (auto& section : shelf) {
        const auto [low, band, high] = section.next(sample);
        sample = low + root[i] * (band + root[i] * high);
      }
      samples[i] = sample;
    }
    kept = shelf;
  }

  Count count_;
  double share_;
  Gains powers_, roots_;          ///< the second are the eighth roots of the first
  Shelf shelves_[kBands - 1][2];  ///< for mid and side
};

}  // namespace crossconv
