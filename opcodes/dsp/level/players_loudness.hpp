#pragma once

#include <array>

#include "dsp/level/followers.hpp"

namespace crossconv {

/// How loud two players are together, sample by sample. All levels are powers.
class PlayersLoudness {
 public:
  static constexpr double kShortSeconds = 0.02;
  static constexpr double kReleaseSeconds = 0.7;

  struct Reading {
    double power;     ///< over the last kShortSeconds
    double peak;      ///< of single samples, lately
    double activity;  ///< 1 while they play, 0 in a pause
  };

  explicit PlayersLoudness(double sampleRate)
      : shortShare_(shareOfStep(kShortSeconds, sampleRate)),
        releaseShare_(shareOfStep(kReleaseSeconds, sampleRate)),
        usualShare_(shareOfStep(kUsualSeconds, sampleRate)) {}

  Reading next(double firstSample, double secondSample) {
    auto& [first, second] = players_;
    follow(first, firstSample * firstSample);
    follow(second, secondSample * secondSample);

    // Each player is moved to the level midway in dB between their usual ones. Then either one
    // alone carries the sound while the other rests.
    const double balance = std::sqrt(usualPower(second) / usualPower(first));
    const double one = first.power * balance;
    const double other = second.power / balance;
    const double together = kLouderShare * std::max(one, other) +  //
                            (1 - kLouderShare) * std::min(one, other);
    return {std::min(together, std::max(first.power, second.power)),
            std::sqrt(first.peak * second.peak),
            std::max(first.activity, second.activity) * std::min(first.presence, second.presence)};
  }

 private:
  static constexpr double kUsualSeconds = 2;
  static constexpr double kLouderShare = 0.8;
  static constexpr double kPauseBelowLoudest = 0.006;  // -22 dB
  static constexpr double kSilentPower = 1e-14;
  static constexpr double kUsualBelowLoudest = 1.0 / 16;
  static constexpr double kUsualAboveLoudest = 4;

  struct Player {
    double power = 0;
    double loudest = 0;
    double peak = 0;
    double activity = 0;
    double presence = 0;  ///< the activity, fading over kUsualSeconds
    double playedEnergy = 0;
    double playedTime = 0;
  };

  void follow(Player& player, double square) const {
    approach(player.power, square, shortShare_);
    holdPeak(player.loudest, player.power, releaseShare_);
    holdPeak(player.peak, square, releaseShare_);
    player.activity =
        std::min(1.0, player.power / (player.loudest * kPauseBelowLoudest + kSilentPower));
    holdPeak(player.presence, player.activity, usualShare_);
    approach(player.playedEnergy, square, usualShare_ * player.activity);
    approach(player.playedTime, 1, usualShare_ * player.activity);
  }

  /// The mean while playing. The bounds let it keep up with a rise out of a noise floor, or a fall
  /// into one.
  static double usualPower(const Player& player) {
    return kTinyPower + std::clamp(player.playedEnergy / (player.playedTime + kTinyPower),
                                   player.loudest * kUsualBelowLoudest,
                                   player.loudest * kUsualAboveLoudest);
  }

  double shortShare_;
  double releaseShare_;
  double usualShare_;
  std::array<Player, 2> players_{};
};

}  // namespace crossconv
