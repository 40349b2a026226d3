#pragma once

#include "dsp/core/two_pole.hpp"
#include "dsp/transients/splitter.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// What an input keeps of itself: a mix of its attacks and its sustain, and a band of frequencies.
class InputShaper {
 public:
  using Settings = Clock;
  /// With both filters there, the input passes as it is.
  static constexpr double kLowestHz = 20, kHighestHz = 20000;

  struct Controls {
    bool isTransient;
    double decaySeconds, transientGain, sustainGain, highpassHz, lowpassHz;
  };

  InputShaper(const Clock& clock, Arena& arena);
  void reset() { splitter_.reset(); }

  void process(double* out, const double* in, const Controls& controls);

 private:
  /// It sweeps no faster than the level stage can follow: what it lets back in may be 50 dB louder.
  struct SlowFilter : TwoPole<double> {
    explicit SlowFilter(const Clock& clock) : glide(clock) {}
    void sweep(double wantedHz, const Clock& clock);

    Glide glide;
    double goalHz = 0, goalOctave = 0, octave = 0, tunedOctave = 0, hz = 0;
  };

  Clock clock_;
  double* sustained_;
  TransientSplitter splitter_;
  SmoothGain transientGain_, sustainGain_, filtered_;
  SlowFilter highpass_, lowpass_;
  Hold rings_;
};

}  // namespace crossconv
