#pragma once

#include <array>

#include "dsp/reverb/delay_line.hpp"
#include "dsp/reverb/fixed_convolver.hpp"

namespace crossconv {

struct CombDesign {
  static constexpr std::array<double, 6> kDelaysSeconds = {0.050, 0.056, 0.061,
                                                           0.068, 0.072, 0.078};
  static constexpr double kMeanDelaySeconds = 0.064;

  double sampleRate = 48000;
  /// The tail is silent before this sample.
  Count startSamples = 0;
  /// The head from its direct sound on. What lies before that would echo inside the exact part.
  std::vector<double> head = {1};
  double feedback = 0.8;
  double cutoffHz = 12000;
  double gain = 1;
  /// How much the input is lowered at a decay of 0.5, to meet a head that dies sooner.
  double headCutDb = 0;
};

/// Browne's tail: the head's output passes six low-passed combs side by side, and an all-pass.
class CombTail final : public Tail {
 public:
  explicit CombTail(const CombDesign& design);

  void process(double* out, const double* input, const TailControls& controls,
               Count count) override;
  [[nodiscard]] Count hiddenSamples() const override;
  [[nodiscard]] double ringSeconds(const TailControls& controls) const override;

 private:
  struct Comb {
    Count samples = 0;
    DelayLine<double> line;
    double lowpassed = 0;
  };
  struct Tuning {
    double feedback, pole, inputGain, cutGain;
  };

  [[nodiscard]] double feedbackAt(const TailControls& controls) const;
  [[nodiscard]] Tuning tuningAt(const TailControls& controls) const;

  CombDesign design_;
  FixedConvolver head_;
  std::array<Comb, CombDesign::kDelaysSeconds.size()> combs_;
  Count waitSamples_ = 0;
  DelayLine<double> waiting_;
  Count allpassSamples_;
  DelayLine<double> allpass_;
  Tuning tuning_{};
};

}  // namespace crossconv
