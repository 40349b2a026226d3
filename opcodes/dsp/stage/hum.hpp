#pragma once

#include <complex>

#include "dsp/stage/framing.hpp"

namespace crossconv {

/// Finds mains hum of 50 or 60 Hz, and predicts its wave.
///
/// Hum is a few soft, steady lines whose common fundamental is the mains. A Kalman filter follows
/// each line wherever the player leaves it clear, so nothing is notched out of the playing. Buzz
/// is the lines above those. They drift too fast to be cancelled, and only their level is kept.
class Hum {
 public:
  explicit Hum(const Framing& framing);

  /// Hears what was left of a block around its `centre`, and adds the hum of the next to `foreign`.
  void next(const float* left, float centre, StageBlock& foreign);

  /// 0 while none has been found.
  [[nodiscard]] double power() const { return power_; }
  [[nodiscard]] int mainsHz() const { return mainsHz_; }
  /// Once a hop, with what is left in each band. Gives the most of that which may be hum.
  PerBand leftOf(const PerBand& heard);

 private:
  static constexpr int kHarmonics = 12, kLanes = 2 * kHarmonics;
  static constexpr int kMainsHz[] = {50, 60};
  using Lanes = std::array<float, kLanes>;

  struct Phasors {
    Lanes real{}, imaginary{};

    [[nodiscard]] std::complex<double> operator[](int i) const { return {real[i], imaginary[i]}; }
    void set(int i, std::complex<double> value);
  };

  /// Its powers are squared amplitudes.
  struct Line {
    std::complex<double> heard;
    double change = 0;
    int steadyFrames = 0;
    double steadyPower = 0;  ///< in the first of them
    double power = 0, doubt = 0;
  };

  void advance(float left);
  void predict();
  void endFrame();
  bool hearsHum(int family);
  double follow(int family, bool isHeard);
  void tune(int family);

  /// The lines are measured and made at about 3 kHz: once in a stride.
  Count strideSamples_;
  double strideSeconds_;
  Count frameStrides_;
  Count strides_ = 0;
  double energy_ = 0;
  Phasors phases_, turns_, sums_, goals_, amplitudes_;
  std::array<Line, kLanes> lines_{};
  double detuningsHz_[2]{};
  float wave_ = 0;
  double power_ = 0;
  int mainsHz_ = 0;
  PerBand leftPowers_{};  ///< what the prediction may miss
  PerBand heard_{}, buzz_{};
};

}  // namespace crossconv
