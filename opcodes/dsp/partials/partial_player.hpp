#pragma once

#include <cmath>

#include "dsp/partials/oscillator_bank.hpp"

namespace crossconv {

/// Plays partials through time, or holds one moment. Any jump is a crossfade between two layers.
///
/// It counts itself among the users of the partials that it plays, until release().
class PartialPlayer {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
  };
  struct Controls {
    /// Null is silence.
    const Partials* partials = nullptr;
    /// A new value is a jump there.
    double seekSeconds = 0;
    double speed = 1;
    double pitchRatio = 1;
    Waveform waveform = Waveform::sine;
    Colour colour{};
    /// Partials whose peak is higher are played that much softer.
    double ceiling = HUGE_VAL;
    /// Whether a dull attack, and such a start, take the time that keeps them from clicking.
    bool softensAttacks = false;
  };

  PartialPlayer(const Settings& settings, Arena& arena);
  void reset() {}
  void release();

  void process(double* left, double* right, const Controls& controls, Count count);

  [[nodiscard]] double positionSeconds() const { return layers_[front_].seconds; }

 private:
  struct Layer {
    explicit Layer(Arena& arena) : banks{OscillatorBank(arena), OscillatorBank(arena)} {}
    void use(const Partials* next);

    std::array<OscillatorBank, 2> banks;
    const Partials* partials = nullptr;
    Waveform waveform = Waveform::sine;
    double seconds = 0;
    /// 1 inside the sound. It ramps at the ends, where the source may have been cut off.
    double inside = 0;
    double riseSeconds = 0;
    double gain = 1;
  };

  void follow(const Controls& controls);
  void addLayer(Layer& layer, double* left, double* right, const Controls& controls, bool fadesIn,
                Count count) const;

  Settings settings_;
  std::array<Layer, 2> layers_;
  int front_ = 0;
  /// Of the crossfade to the front layer, 0 to 1.
  double progress_ = 1;
  double seekSeconds_ = 0;
  bool started_ = false;
};

}  // namespace crossconv
