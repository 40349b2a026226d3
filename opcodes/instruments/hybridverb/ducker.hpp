#pragma once

#include "instruments/shared/motion.hpp"
#include "instruments/shared/signal.hpp"

namespace crossconv {

/// Lowers a room while its input plays. The input is judged against the room's own sound, so there
/// is no threshold to set: it works alike at any level, and a microphone's noise is no playing.
class Ducker {
 public:
  explicit Ducker(const Clock& clock)
      : input_(clock, kLevelSeconds),
        room_(clock, kLevelSeconds),
        attack_(1 - std::exp(-clock.periodSeconds() / kAttackSeconds)),
        release_(1 - std::exp(-clock.periodSeconds() / kReleaseSeconds)),
        ramper_(clock, 1) {}

  /// The gain for `wet`. `amount` is from 0 to 1.
  Ramp next(const ChannelPair& dry, const ChannelPair& wet, double amount) {
    if (amount == 0 && cutDb_ == 0) return ramper_.to(1);
    const double ratio = input_.next(peak(dry)) / (room_.next(peak(wet)) + kQuietest);
    const double ratioDb = 20 * std::log10(std::max(ratio, 1e-9));
    const double playing = std::clamp((ratioDb - kRestsDb) / (kPlaysDb - kRestsDb), 0.0, 1.0);
    const double goalDb = kDeepestDb * amount * playing;
    cutDb_ += (goalDb > cutDb_ ? attack_ : release_) * (goalDb - cutDb_);
    if (goalDb == 0 && cutDb_ < 1e-4) cutDb_ = 0;
    return ramper_.to(gainOfDb(-cutDb_));
  }

 private:
  static constexpr double kDeepestDb = 24;
  /// The input against the room, which is about as loud while one plays.
  static constexpr double kPlaysDb = -10, kRestsDb = -22;
  static constexpr double kQuietest = 1e-3;
  static constexpr double kLevelSeconds = 0.025, kAttackSeconds = 0.01, kReleaseSeconds = 0.1;

  static double peak(const ChannelPair& sound) {
    return std::max(peakOf(sound[0].data(), kStepSamples), peakOf(sound[1].data(), kStepSamples));
  }

  FallingPeak input_, room_;
  double attack_, release_;
  Ramper ramper_;
  double cutDb_ = 0;
};

}  // namespace crossconv
