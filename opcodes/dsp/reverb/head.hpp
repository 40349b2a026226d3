#pragma once

#include <memory>
#include <vector>

#include "dsp/reverb/fixed_convolver.hpp"

namespace crossconv {

/// The convolved start of a response. A short decay is over before the tail begins, so the head
/// comes in versions that die away faster, and the input is shared between the nearest two.
class Head {
 public:
  Head() = default;
  /// The measured head, alone or with a version for each of kHeadSpeeds. All are of one length.
  Head(const std::vector<std::vector<double>>& versions, double sampleRate, Count turn = 0);

  void process(double* out, const double* input, double decay, Count count);

  [[nodiscard]] const FixedConvolver& measured() const { return *versions_.front().convolver; }

 private:
  struct Version {
    std::unique_ptr<FixedConvolver> convolver;
    double share = 0;
    /// A version that has had no input for its whole length costs nothing.
    Count unusedSamples = kOpenEnded;
  };

  std::vector<Version> versions_;
  bool started_ = false;
};

}  // namespace crossconv
