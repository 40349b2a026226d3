#pragma once

#include <array>

#include "dsp/core/arena.hpp"
#include "dsp/core/mid_side.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/core/two_pole.hpp"
#include "dsp/level/treble_meter.hpp"

namespace crossconv {

/// Shelves the treble of a convolution until its share of the energy is nearly midway, in dB,
/// between the shares that its two inputs have. No delay; works in whole periods.
class TrebleKeeper {
 public:
  struct Settings {
    double sampleRate = 48000;
    Count periodSamples = 1;
  };

  TrebleKeeper(const Settings& settings, Arena& arena);
  void reset() {}

  /// One period. `out` may be any input. While the shelf is flat it is exactly `wet`.
  void process(SoundOut out, SoundIn wet, const double* a, const double* b, double mostLiftDb,
               double mostCutDb, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  struct Share {
    double treble = 0;
    double whole = 0;

    void follow(double newTreble, double newWhole, double share);
    [[nodiscard]] double value() const;
  };

  void measure(SoundIn wet, const double* a, const double* b, Count count);

  double shelfFrequency_;
  double shortShare_, memoryShare_, glideShare_;
  SampleGuard guard_;
  TrebleMeter meter_;                          ///< of a, b, wet, and its side
  std::array<TwoPole<double>, 2> shelves_[2];  ///< for mid and side
  Share a_, b_, wetNow_, wet_;
  Count silentSamples_ = 0;
  double playing_ = 0;
  double bandGain_ = 1;  ///< the fourth root of the lift, as a factor of amplitude
};

}  // namespace crossconv
