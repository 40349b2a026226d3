#pragma once

#include <array>

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/level/players_loudness.hpp"

namespace crossconv {

/// Brings a processed sound to the loudness of the two players who made it.
///
/// No delay and no allocation. The result does not depend on the sizes of the calls, and the
/// output may be any of the inputs. Its averages run on the players' activity instead of the
/// clock, so the gain stands still in a pause and a tail keeps its own shape.
class AutoLevel {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
    double maxGainDb = 60;
  };

  AutoLevel(const Settings& settings, Arena& arena);
  void reset() {}

  /// While `hold` is set the gain stays where it was, which is 1 at the start.
  void process(double* out, const double* wet, const double* firstPlayer,
               const double* secondPlayer, bool hold, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  /// The players' power and another one, averaged alike.
  struct Comparison {
    double players = 0;
    double other = 0;

    double next(double playersPower, double otherPower, double share) {
      approach(players, playersPower, share);
      approach(other, otherPower, share);
      return players / (other + kTinyPower);
    }
  };

  /// One-pole averages in a row. They round off a corner, which would be heard as a click.
  struct Rounding {
    std::array<double, 3> stages{};

    double next(double value, double share) {
      for (double& stage : stages) {
        approach(stage, value, share);
        value = stage;
      }
      return value;
    }
  };

  double nextSmoothGain(double playersPeak, double wetSquare);
  double nextCeiling(const PlayersLoudness::Reading& players, double wetSquare);
  void adapt(const PlayersLoudness::Reading& players, double wetSquare);

  double inverseFullScale_;
  double maxPowerGain_;
  double faintestWet_;
  double shortShare_, releaseShare_, wetReleaseShare_, matchShare_, budgetShare_, riseShare_;
  double roundingShare_, crestShare_, letGoStep_;

  SampleGuard guard_;
  PlayersLoudness players_;
  double playersLoudest_ = 0;
  double wetPower_ = 0;
  double wetLoudest_ = 0;
  double spentPower_ = 0;
  Comparison match_;
  Comparison budget_;
  double powerGain_ = 1;
  Rounding attenuation_;
  Rounding allowedPeak_;
  double wetFront_ = 0;
  double wetCrest_ = 0;
  double gain_ = 1;
  double heldGain_ = 1;
  double heldRest_ = 0;
};

}  // namespace crossconv
