#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {

/// Keeps two channels within a ceiling, with one gain for both.
///
/// No delay and no allocation; any output may be any input. The samples of one call are all in
/// hand, so within a call the gain ramps down ahead of a peak.
class PeakLimiter {
 public:
  struct Settings {
    double sampleRate = 48000;
    double ceiling = 1;
    double releaseSeconds = 0.1;
  };

  PeakLimiter(const Settings& settings, Arena& arena);
  void reset() {}
  /// It stays out of the way until a sample passes `threshold`, which may be a hair higher.
  void setCeiling(double ceiling, double threshold) {
    ceiling_ = ceiling;
    threshold_ = threshold;
  }

  void process(double* outLeft, double* outRight, const double* left, const double* right,
               Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  [[nodiscard]] bool isIdleFor(const double* left, const double* right, Count count) const;
  void follow(double allowedGain);

  double ceiling_, threshold_;
  double attackRatio_;
  double releaseShare_;
  Count holdSamples_;

  SampleGuard guard_;
  double reduction_ = 0;
  Count samplesToRelease_ = 0;
};

}  // namespace crossconv
