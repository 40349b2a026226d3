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
  levels_[lane] = uncutLevels_[lane] =
      static_cast<float>(amplitudeOfDb(levelsDb[0])) * (inverted ? -1.0F : 1.0F);
  delaySamples_[lane] = static_cast<float>(delaySamples);
  for (int n = 0; n < shelfCount_; ++n) {
    shelves_[n].shift[lane] = uncutShifts_[n][lane] =
        static_cast<float>(amplitudeOfDb((levelsDb[n + 1] - levelsDb[n]) / 8));
  }
}

void LaneEqualiser::setCuts(const PerOctave& cutsDb) {
  const auto scale = [](float* out, const float* uncut, double decibels) {
    const auto gain = static_cast<float>(amplitudeOfDb(decibels));
    for (Count lane = 0; lane < kLanes; ++lane) out[lane] = gain * uncut[lane];
  };
  scale(levels_, uncutLevels_, -cutsDb[0]);
  for (int n = 0; n < shelfCount_; ++n) {
    scale(shelves_[n].shift, uncutShifts_[n], (cutsDb[n] - cutsDb[n + 1]) / 8);
  }
}

void LaneEqualiser::setLosses(const Rates& dbPerSample, double share) {
  // Only the span is limited, so a loss that all octaves and lanes share comes on top.
  const float sharedDb = *std::min_element(dbPerSample.begin(), dbPerSample.end()) *
                         *std::min_element(delaySamples_, delaySamples_ + kLanes);
  const float mostDb = kSafeSpanDb + std::min(sharedDb, kSafeSpanDb / 2);
  laneKernels().tune(shelves_, shelfCount_, targets_, levels_,
                     {dbPerSample.data(), delaySamples_, mostDb, static_cast<float>(share)});
}

void LaneEqualiser::process(const Rows& out, const Rows& in, Count count) {
  if (!started_) std::copy_n(targets_, kLanes, gains_);
  started_ = true;
  laneKernels().equalise(out, in, shelves_, shelfCount_, gains_, targets_, count);
}

}  // namespace crossconv
