#pragma once

#include <array>

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/level/correlate.hpp"
#include "dsp/level/level_keeper.hpp"
#include "dsp/stage/stage_bands.hpp"

namespace crossconv {

/// Flattens a signal's spectrum, and keeps its level.
///
/// The filter is the error filter of a linear predictor, raised to the power `amount`. It has
/// minimum phase, so it adds no delay, and no feedback, so it cannot become unstable. It is made
/// anew from past samples every few hops, and fades in over half of one. No allocation; the
/// result does not depend on the sizes of the calls, and the output may be the input.
class Whitener {
 public:
  struct Settings {
    double sampleRate = 48000;
  };

  Whitener(const Settings& settings, Arena& arena);
  void reset();

  /// A band at 1 is not lifted, and one at 0 is whitened as usual.
  void setNoisiness(const double* byBand, Count count);

  /// An amount outside 0 to 1 is brought into that range.
  void process(SoundOut out, SoundIn in, double amount, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  static constexpr Count kOrder = 32;
  static constexpr Count kTaps = 64;
  static constexpr Count kChunkSamples = kCorrelatedLags;
  using Predictor = std::array<double, kOrder + 1>;
  using Taps = std::array<double, kTaps>;

  /// After two seconds of silence the level keeper has forgotten all, and the filter stays as it
  /// is.
  [[nodiscard]] bool isResting() const { return silentSamples_ > 200 * hopSamples_; }
  void filterChunk(SoundOut out, SoundIn in, Count count);
  void startHop(double amount);
  void correlateFrame();
  Taps windowedCorrelation(const double* frame);
  /// `values` is followed by kTaps zeros.
  [[nodiscard]] Taps correlationOf(const double* values, Count count) const;
  [[nodiscard]] Predictor withNoisyBandsFilled() const;
  static Predictor errorFilter(const Predictor& correlation);
  static Taps raised(const Predictor& filter, double exponent);
  void adopt(const Taps& taps);
  [[nodiscard]] double powerThroughFilter() const;

  Correlate correlate_ = correlateKernel();
  double sampleRate_;
  Count hopSamples_;
  Count edgeSamples_;  ///< half a hop, in which frames overlap and filters fade
  double hopShare_;
  SoundOut frame_;  ///< an edge of the last hop, and the present one
  bool hasSide_ = false;
  double* window_;
  double* windowed_;
  Predictor* bandCorrelations_;  ///< of noise that fills one band

  SampleGuard guard_;
  LevelKeeper level_;
  Count position_ = 0;
  double amount_ = 0;
  PerBand noisiness_{};
  Taps correlation_{};  ///< by lag
  // Both have their first tap last.
  Taps fadingOut_{};
  Taps fadingIn_{};
  bool fades_ = false;
  Taps overlaps_{};         ///< of the later with itself, before it was scaled
  double filterPower_ = 0;  ///< through it, when it was made
  Count hops_ = 0;
  Count silentSamples_ = 0;
  Count plainHops_ = 0;  ///< in a row, at amount 0
};

}  // namespace crossconv
