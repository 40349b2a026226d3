#include "dsp/reverb/lane_equaliser.hpp"

#include <algorithm>

namespace crossconv {
namespace {

// Those of the two sections of a fourth-order Butterworth filter.
constexpr double kInverseQs[2] = {1.8477590650225735, 0.7653668647301796};

}  // namespace

LaneEqualiser::LaneEqualiser(double sampleRate) : shelfCount_(octavesAt(sampleRate) - 1) {
  for (int shelf = 0; shelf < shelfCount_; ++shelf) {
    edgeTunings_[shelf] = std::tan(kPi * octaveLowerEdgeHz(shelf + 1) / sampleRate);
  }
}

void LaneEqualiser::setGains(Count lane, const PerOctave& gainsDb, bool inverted) {
  targets_[lane] = static_cast<float>(amplitudeOfDb(gainsDb[0])) * (inverted ? -1.0F : 1.0F);
  for (int shelf = 0; shelf < shelfCount_; ++shelf) {
    // The poles move up by this factor and the zeros down, so the step stays centred on the edge.
    const double shift = amplitudeOfDb((gainsDb[shelf + 1] - gainsDb[shelf]) / 8);
    const double tuning = edgeTunings_[shelf] * shift;
    const double root = shift * shift;
    for (int half = 0; half < 2; ++half) {
      LaneSection& section = sections_[2 * shelf + half];
      const double scale = 1 / (1 + tuning * (tuning + kInverseQs[half]));
      const double lowMix = 1 - root * root;
      const double bandMix = scale * (kInverseQs[half] * (1 - root) * root + lowMix * tuning);
      section.bandKept[lane] = static_cast<float>(2 * scale - 1);
      section.coupling[lane] = static_cast<float>(2 * scale * tuning);
      section.highToLow[lane] = static_cast<float>(2 * scale * tuning * tuning);
      section.bandMix[lane] = static_cast<float>(bandMix);
      section.highMix[lane] = static_cast<float>(bandMix * tuning - lowMix);
    }
  }
}

void LaneEqualiser::process(Lanes& lanes, Count count) {
  if (!started_) std::copy_n(targets_, kLanes, gains_);
  started_ = true;
  laneKernels().equalise(lanes, sections_, shelfCount_, gains_, targets_, count);
}

}  // namespace crossconv
