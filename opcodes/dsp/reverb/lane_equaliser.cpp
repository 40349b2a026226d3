#include "dsp/reverb/lane_equaliser.hpp"

#include <algorithm>

namespace crossconv {

LaneEqualiser::LaneEqualiser(double sampleRate) : shelfCount_(octavesAt(sampleRate) - 1) {
  for (int n = 0; n < shelfCount_; ++n) {
    shelves_[n].edgeTuning =
        static_cast<float>(std::tan(kPi * octaveLowerEdgeHz(n + 1) / sampleRate));
  }
}

void LaneEqualiser::setLane(Count lane, const PerOctave& levelsDb, bool inverted,
                            Count delaySamples) {
  levels_[lane] = static_cast<float>(amplitudeOfDb(levelsDb[0])) * (inverted ? -1.0F : 1.0F);
  delaySamples_[lane] = static_cast<float>(delaySamples);
  for (int n = 0; n < shelfCount_; ++n) {
    shelves_[n].shift[lane] =
        static_cast<float>(amplitudeOfDb((levelsDb[n + 1] - levelsDb[n]) / 8));
  }
}

void LaneEqualiser::setLosses(const Rates& dbPerSample, double share) {
  laneKernels().tune(shelves_, shelfCount_, targets_, levels_,
                     {dbPerSample.data(), delaySamples_, kSafeSpanDb, static_cast<float>(share)});
}

void LaneEqualiser::process(const Rows& out, const Rows& in, Count count) {
  if (!started_) std::copy_n(targets_, kLanes, gains_);
  started_ = true;
  laneKernels().equalise(out, in, shelves_, shelfCount_, gains_, targets_, count);
}

}  // namespace crossconv
