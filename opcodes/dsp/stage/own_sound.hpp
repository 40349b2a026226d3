#pragma once

#include <optional>

#include "dsp/core/mid_side.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/stage/bass_notes.hpp"
#include "dsp/stage/hum.hpp"
#include "dsp/stage/offset.hpp"
#include "dsp/stage/presence.hpp"
#include "dsp/stage/spill_finder.hpp"

namespace crossconv {

/// Takes hum, an offset and the partner's direct sound out of each of two microphones, and tells
/// who is playing.
///
/// There is no delay, and an input passes bit for bit while none has been found in it. No
/// allocation; the work on each frame is spread over the next hop. The sound does not depend on
/// the sizes of the calls, and either output may be either input.
class OwnSound {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
    bool mayHaveSides = false;
  };

  OwnSound(const Settings& settings, Arena& arena);
  void reset();

  /// A side has its own path from the other player's mid. Who plays is judged on the mids.
  /// `played` is what goes to the loudspeakers, and may be null.
  void process(SoundOut out1, SoundOut out2, SoundIn in1, SoundIn in2,
               LeftRight<const double> played, Count count);

  /// `input` is 0 or 1.
  [[nodiscard]] const Presence& presence(Count input) const { return inputs_[input].presence; }
  [[nodiscard]] const Hum& hum(Count input) const { return inputs_[input].hum; }
  /// The share of the partner's power that is cancelled.
  [[nodiscard]] double directSpillGain(Count input) const {
    return inputs_[input].path.powerGain();
  }
  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  struct Channel {
    Channel(const Framing& framing, Arena& arena);

    float* cleaned;  ///< the last whole frame, then the present hop
    ShortSpectrum spectrum;
    SpillFinder finder;
    SpillPath path;
    Hum hum;
    Offset offset;
    StageBlock foreign{};
  };

  struct Input : Channel {
    Input(const Framing& framing, Arena& arena)
        : Channel(framing, arena), recent(framing), bass(framing, arena), presence(framing) {}

    RecentSpectra recent;
    BassNotes bass;
    Presence presence;
  };

  using Chunk = std::array<double, kStageBlockSamples>;

  /// Returns the largest magnitude, as a share of full scale.
  double clean(Channel& input, Chunk& own, const double* in, Count count);
  double record(float* frame, const double* samples, float centre, Count count) const;
  void endBlock();
  void work(Count step);
  void judgeFrame();
  /// Step by step, fits the path from the other player into one channel of each.
  void findSpill(Count step, std::array<Channel*, 2> channels);

  Framing framing_;
  double fullScale_;
  double perFullScale_;
  std::array<Input, 2> inputs_;
  std::array<std::optional<Channel>, 2> sides_;
  bool hasSides_ = false, hopBeganWithSides_ = false;
  float* played_;  ///< as `cleaned`
  ShortSpectrum playedSpectrum_;
  RecentSpectra playedRecent_;
  float* scratch_;
  SampleGuard guard_;
  Count position_ = 0;  ///< in the hop
  Count hops_ = 0, spillProofEnd_ = 0, returnProofEnd_ = 0;
};

}  // namespace crossconv
