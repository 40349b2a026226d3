#pragma once

#include "dsp/core/two_pole.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Shapes noise into a filtered burst at each strike (Murthy 2017, 6.2).
class NoiseAttack {
 public:
  struct Controls {
    /// The gain of a note that starts in this period, or 0.
    double strike;
    double strength;
    /// Of a fall by 60 dB.
    double decaySeconds;
    double cutoffHz;
    bool drops;
  };

  explicit NoiseAttack(const Clock& clock)
      : clock_(clock), octaves_(clock), cutoff_(clock), gain_(clock) {}

  void process(double* out, const double* noise, const Controls& controls);

 private:
  Clock clock_;
  Glide octaves_;
  Ramper cutoff_, gain_;
  TwoPole<double> filter_;
  double level_ = 0, tunedTo_ = 0;
  bool hasStarted_ = false;
};

}  // namespace crossconv
