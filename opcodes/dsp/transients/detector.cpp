#include "dsp/transients/detector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr double kFramesPerSecond = 1000;
constexpr float kSilenceDb = -200;
/// Keeps the bands' powers within a float, and a wild sample from deafening the detector for long.
constexpr double kLargestSample = 100;
constexpr double kPeakKeptPerFrame = 0.9;

// Fitted to the tuning hits of tests/support/drums.py, and to steady tones and noise.
/// The threshold counts from a band's RMS level, which lies about this far under its envelope.
constexpr double kCrestDb = 4;
/// An envelope's fall, per release time. It gathers speed: a sound that has ended is soon
/// forgotten, while one that goes on keeps lifting its envelope, and so keeps it slow.
constexpr float kFirstFallDb = 7.4F;
constexpr float kFallGainDb = 6;
/// No single band decides, however far it jumps.
constexpr double kLargestRiseDb = 13.5;
/// What lies this far under the loudest band, such as the skirts of a vibrato, is not heard.
constexpr double kMaskingDb = 35;
/// One band holds only a part of a sound that reaches the low threshold.
constexpr double kBandShareDb = 25;
constexpr double kNeededRiseDb = 0.56;
/// A restless sound needs more: this many times the mean rise of its last frames.
constexpr double kUsualRiseFactor = 4;
constexpr double kUsualRiseFrames = 35;
/// Beyond this a rise is an attack and not restlessness, and must not hide the next attack.
constexpr double kLargestUsualRiseDb = 1.5;

}  // namespace

void TransientDetector::reset() {
  guard_ = {};
  bands_.reset();
  now_.envelopesDb.fill(kSilenceDb);
  now_.usualRiseDb = 0;
  fallingFor_ = {};
  earlier_.fill(now_);
  frames_ = 0;
  framePhase_ = 0;
  recentPeak_ = 0;
  secondsSinceTransient_ = std::numeric_limits<double>::infinity();
  wasRising_ = false;
}

bool TransientDetector::process(double* triggers, const double* in, const Controls& controls,
                                Count count) {
  const FlushDenormals flush;
  bool found = false;
  for (Count n = 0; n < count; ++n) {
    const double sample =
        std::clamp(guard_.finite(in[n]) / settings_.fullScale, -kLargestSample, kLargestSample);
    bands_.add(static_cast<float>(sample));
    recentPeak_ = std::max(recentPeak_, std::abs(sample));

    bool transient = false;
    framePhase_ += kFramesPerSecond;
    if (framePhase_ >= settings_.sampleRate) {
      framePhase_ -= settings_.sampleRate;
      transient = finishFrame(controls);
    }
    if (triggers != nullptr) triggers[n] = transient ? 1 : 0;
    found |= transient;
  }
  return found;
}

bool TransientDetector::finishFrame(const Controls& controls) {
  const BandLevels::PerBand levelsDb = bands_.takeDb();
  followEnvelopes(levelsDb, controls.releaseSeconds);

  Frame& earlier = earlier_[frames_++ % kLookBackFrames];
  const double riseDb = meanRiseDb(levelsDb, earlier, controls);
  const bool rising = riseDb > kNeededRiseDb + kUsualRiseFactor * earlier.usualRiseDb &&
                      20 * std::log10(recentPeak_) > controls.lowThresholdDb;
  earlier = now_;
  now_.usualRiseDb += (std::min(riseDb, kLargestUsualRiseDb) - now_.usualRiseDb) / kUsualRiseFrames;
  recentPeak_ *= kPeakKeptPerFrame;

  secondsSinceTransient_ += 1 / kFramesPerSecond;
  const bool transient = rising && !wasRising_ && secondsSinceTransient_ >= controls.minTimeSeconds;
  wasRising_ = rising;
  if (transient) secondsSinceTransient_ = 0;
  return transient;
}

void TransientDetector::followEnvelopes(const BandLevels::PerBand& levelsDb,
                                        double releaseSeconds) {
  const auto step = static_cast<float>(1 / std::max(1.0, releaseSeconds * kFramesPerSecond));
  for (int band = 0; band < BandLevels::kBands; ++band) {
    const float fallenDb =
        now_.envelopesDb[band] - step * (kFirstFallDb + kFallGainDb * fallingFor_[band]);
    fallingFor_[band] = levelsDb[band] < fallenDb ? fallingFor_[band] + step : 0;
    now_.envelopesDb[band] = std::max(levelsDb[band], fallenDb);
  }
}

double TransientDetector::meanRiseDb(const BandLevels::PerBand& levelsDb, const Frame& earlier,
                                     const Controls& controls) const {
  const double loudestDb = *std::max_element(now_.envelopesDb.begin(), now_.envelopesDb.end());
  const double floorDb = std::max(loudestDb - kMaskingDb, controls.lowThresholdDb - kBandShareDb);
  double sumDb = 0;
  for (int band = 0; band < BandLevels::kBands; ++band) {
    const double beforeDb = std::max<double>(earlier.envelopesDb[band], floorDb) - kCrestDb;
    const double excessDb = levelsDb[band] - beforeDb - controls.thresholdDb;
    if (excessDb > 0) sumDb += std::min(excessDb, kLargestRiseDb);
  }
  return sumDb / BandLevels::kBands;
}

}  // namespace crossconv
