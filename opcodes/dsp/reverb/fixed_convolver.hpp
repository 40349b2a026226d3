#pragma once

#include <vector>

#include "dsp/convolvers/liveconv.hpp"
#include "dsp/reverb/tail.hpp"

namespace crossconv {

/// Convolution with one response, with no delay. It is a room's head, and its tail as measured.
class FixedConvolver final : public Tail {
 public:
  /// Convolvers with different turns do their large transforms in different periods.
  FixedConvolver(std::vector<double> response, double sampleRate, Count turn = 0);

  void process(double* out, const double* input, Count count) {
    convolver_->process(out, input, response_.data() + silentSamples_, count);
  }
  void process(double* out, const double* input, const TailControls& /*controls*/,
               Count count) override {
    process(out, input, count);
  }
  [[nodiscard]] Count hiddenSamples() const override {
    return static_cast<Count>(response_.size());
  }
  [[nodiscard]] double ringSeconds(const TailControls& /*controls*/) const override {
    return static_cast<double>(response_.size()) / sampleRate_;
  }

 private:
  std::vector<double> response_;
  double sampleRate_;
  Count silentSamples_;
  std::vector<char> memory_;
  Liveconv* convolver_;
};

}  // namespace crossconv
