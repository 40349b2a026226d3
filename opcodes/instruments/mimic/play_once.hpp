#pragma once

#include "dsp/partials/partial_player.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// A player that waits here, outside the sound, fades out and then runs no oscillator.
constexpr double kParkedSeconds = -1;

/// The Play button: plays partials from start to end. A second press stops it.
class PlayOnce {
 public:
  using Settings = Clock;

  struct Controls {
    /// Null is silence.
    const Partials* partials;
    bool isPressed, stops;
    double speed, semitones;
    Waveform waveform;
    Colour colour{};
  };

  PlayOnce(const Clock& clock, Arena& arena) : clock_(clock), player_({clock.sampleRate}, arena) {}
  void reset() {}

  /// Whether it starts in this period.
  bool process(double* left, double* right, const Controls& controls);

  /// Negative while it rests.
  [[nodiscard]] double positionSeconds() const { return player_.positionSeconds(); }
  /// When the last play ended or will end, counted from the first period.
  [[nodiscard]] double endSample() const { return endSample_; }

 private:
  Clock clock_;
  PartialPlayer player_;
  bool isOn_ = false;
  double elapsedSamples_ = 0, endSample_ = 0;
};

}  // namespace crossconv
