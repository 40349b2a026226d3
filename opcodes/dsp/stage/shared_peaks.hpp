#pragma once

#include <array>

#include "dsp/core/arena.hpp"
#include "dsp/core/mid_side.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/stage/frame_transform.hpp"

namespace crossconv {

/// Cuts a convolution at the narrow peaks that both of its inputs have (Brandtsegg, Saue and
/// Lazzarini 2018, section 6.4).
///
/// No delay and no allocation. The result does not depend on the sizes of the calls, and the
/// output may be any of the inputs. The analysis runs in steps, spread over each half frame.
class SharedPeaks {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
  };

  SharedPeaks(const Settings& settings, Arena& arena);
  void reset() {}

  /// An `amount` of 0 fades the cuts out, then copies `wet` and forgets the inputs.
  void process(SoundOut out, SoundIn wet, const double* first, const double* second, double amount,
               Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  static constexpr int kCuts = 6;

  struct Input {
    float* ring;
    float* power;  ///< of each bin, averaged
  };

  struct Peak {
    double bin = 0;
    double power = 0;   ///< both inputs' powers, multiplied
    double excess = 1;  ///< the ratio by which that could fall and still be a peak
  };

  /// Subtracts a share of a band-pass. That is a peaking filter whose depth can move freely.
  struct Cut {
    double bin = 0, wantedBin = 0;
    double heldDb = 0, heldSeconds = 0;
    double share = 0, wantedShare = 0, shareStep = 0;
    double inGain = 0, feedback1 = 0, feedback2 = 0;
    double state1[2]{}, state2[2]{};  ///< for mid and side

    double next(double sample, int channel);
  };

  void start();
  void record(const Input& input, const double* samples, Count count);
  void filter(SoundOut out, SoundIn wet, Count count);
  void tick(double amount);
  void analyse(Count step, double amount);
  void takeFrame(const Input& input);
  void average(const Input& input);
  void findPeaks();
  [[nodiscard]] double prominence(const Input& input, Count bin) const;
  void steerCuts(double amount);
  void assign(double bin, double depthDb);
  void glide(Cut& cut) const;
  void tune(Cut& cut) const;
  [[nodiscard]] double widthInBins(double bin) const;

  double inverseFullScale_;
  Count frameSamples_;
  Count binCount_;
  Count tickSamples_;
  double binHz_;
  double hopSeconds_;
  float averageShare_;
  double glideShare_;
  const FrameTransform& transform_;
  float* frame_;
  float* spectrum_;
  std::array<Input, 2> inputs_{};

  SampleGuard guard_;
  bool isRunning_ = false;
  Count position_ = 0;
  std::array<Peak, kCuts> peaks_{};  ///< the strongest first
  std::array<Cut, kCuts> cuts_{};
};

}  // namespace crossconv
