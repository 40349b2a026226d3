#pragma once

#include "dsp/core/sample_guard.hpp"
#include "dsp/stage/presence.hpp"
#include "dsp/stage/spill_finder.hpp"

namespace crossconv {

/// Takes each of two players out of the other's microphone, and tells who is playing.
///
/// There is no delay, and an input passes bit for bit while no spill has been found in it. No
/// allocation; the work on each frame is spread over the next hop. The sound does not depend on
/// the sizes of the calls, and either output may be either input.
class OwnSound {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
  };

  OwnSound(const Settings& settings, Arena& arena);
  void reset();

  void process(double* out1, double* out2, const double* in1, const double* in2, Count count);

  /// `input` is 0 or 1.
  [[nodiscard]] const Presence& presence(Count input) const { return inputs_[input].presence; }
  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  struct Input {
    Input(const Framing& framing, Arena& arena);

    float* cleaned;  ///< the last whole frame, then the present hop
    ShortSpectrum spectrum;
    SpillFinder finder;
    SpillPath path;
    SpillPath::Block spill{};
    Presence presence;
  };

  using Chunk = std::array<double, SpillPath::kBlockSamples>;

  /// Returns the largest magnitude, as a share of full scale.
  double clean(Input& input, Chunk& own, const double* in, Count count);
  void endBlock();
  void work(Count step);

  Framing framing_;
  double fullScale_;
  double perFullScale_;
  std::array<Input, 2> inputs_;
  float* scratch_;
  SampleGuard guard_;
  Count position_ = 0;  ///< in the hop
  Count hops_ = 0;
};

}  // namespace crossconv
