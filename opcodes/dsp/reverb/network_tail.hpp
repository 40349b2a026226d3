#pragma once

#include "dsp/reverb/head_speeds.hpp"
#include "dsp/reverb/lane_delays.hpp"
#include "dsp/reverb/lane_equaliser.hpp"
#include "dsp/reverb/tail.hpp"

namespace crossconv {

struct NetworkDesign {
  double sampleRate = 48000;
  /// The tail is silent before this sample.
  Count startSamples = 0;
  double meanDelaySeconds = 0.05;
  /// Networks with different seeds are uncorrelated.
  unsigned seed = 0;
  PerOctave decayDbPerSecond{};
  PerOctave levelDb{};
  /// The correlation, -1 to 1, with the twin: the network with the same seed and delays that takes
  /// half of its input inverted.
  PerOctave likeness{};
  bool isMirrored = false;
  /// How much lower each version of the head ends, and so the tail begins.
  std::array<PerOctave, kHeadSpeeds.size()> headCutsDb{};

  /// The time in which the tail's power rises from nothing to its envelope.
  [[nodiscard]] double riseSeconds() const { return 0.39 * meanDelaySeconds; }
};

/// A feedback delay network that is dense and on its envelope almost from its first sample.
///
/// An ordinary network is sparse until sound has been round it a few times. This one is fed as if
/// it had long been ringing: the input enters at 16 times, spread like the times that sound inside
/// the loops has yet to travel, and passes three short stages that split each echo into 4096.
class NetworkTail final : public Tail {
 public:
  explicit NetworkTail(const NetworkDesign& design);

  void process(double* out, const double* input, const TailControls& controls,
               Count count) override;
  [[nodiscard]] Count hiddenSamples() const override;
  [[nodiscard]] double ringSeconds(const TailControls& controls) const override;

 private:
  void tune(const TailControls& controls);
  void takeInput(const double* input, double inputGain, Count count);
  void circulate(double* out, Count count);

  LaneEqualiser entryGains_;
  LaneEqualiser loopGains_;
  NetworkDesign design_;
  LaneDelays entries_;
  std::array<LaneDelays, 3> diffusers_;
  LaneDelays loops_;
  Count longestLoop_ = 0;
  Count longestStep_ = kLaneSamples;
  TailControls tuned_;
  double inputGain_ = 1;
  double cutDecay_ = 1;
  std::array<double, 2> rumble_{};
};

}  // namespace crossconv
