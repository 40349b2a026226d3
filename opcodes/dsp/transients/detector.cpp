#include "dsp/transients/detector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "dsp/core/denormals.hpp"
#include "dsp/simd/wide.hpp"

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
/// What lies this far under the loudest band, such as the skirts of a vibrato, is not heard.
constexpr double kMaskingDb = 35;
/// One band holds only a part of a sound that reaches the low threshold.
constexpr double kBandShareDb = 25;
constexpr double kNeededRiseDb = 0.6;
/// A restless sound needs more: this many times the mean rise of its last frames.
constexpr double kUsualRiseFactor = 4;
constexpr double kUsualRiseFrames = 35;
/// Beyond this a rise is an attack and not restlessness, and must not hide the next attack.
constexpr double kLargestUsualRiseDb = 1.5;

}  // namespace

void TransientDetector::reset() {
  guard_ = {};
  bands_.reset();
  gathered_ = 0;
  blockHasSound_ = false;
  envelopes_ = {};
  std::fill_n(envelopes_.levelsDb.at, kTransientBands, kSilenceDb);
  usualRiseDb_ = 0;
  earlier_.fill({envelopes_.levelsDb, usualRiseDb_});
  frames_ = 0;
  framePhase_ = 0;
  startFrame();
  recentPeak_ = 0;
  secondsSinceTransient_ = std::numeric_limits<double>::infinity();
  wasRising_ = false;
}

CROSSCONV_WIDE bool TransientDetector::process(double* triggers, const double* in,
                                               const Controls& controls, Count count) {
  const FlushDenormals flush;
  bool found = false;
  for (Count done = 0; done < count;) {
    const Count part = std::min({count - done, samplesToFrameEnd_, kBlockSamples - gathered_});
    gather(in + done, part);
    if (triggers != nullptr) std::fill_n(triggers + done, part, 0.0);
    done += part;
    samplesToFrameEnd_ -= part;
    if (samplesToFrameEnd_ == 0 || gathered_ == kBlockSamples) filterBlock();
    if (samplesToFrameEnd_ > 0) continue;

    if (finishFrame(controls)) {
      found = true;
      if (triggers != nullptr) triggers[done - 1] = 1;
    }
    startFrame();
  }
  return found;
}

void TransientDetector::startFrame() {
  const double samples =
      std::max(1.0, std::ceil((settings_.sampleRate - framePhase_) / kFramesPerSecond));
  framePhase_ += samples * kFramesPerSecond - settings_.sampleRate;
  samplesToFrameEnd_ = static_cast<Count>(samples);
}

void TransientDetector::gather(const double* in, Count count) {
  float* const to = block_.data() + gathered_;
  gathered_ += count;
  if (dotProduct(in, in, count) == 0) {
    std::fill_n(to, count, 0.0F);
    return;
  }
  blockHasSound_ = true;
  const double scale = 1 / settings_.fullScale;
  double peak = recentPeak_;
  for (Count n = 0; n < count; ++n) {
    double sample = in[n] * scale;
    if (!(std::abs(sample) <= kLargestSample)) {
      sample = std::clamp(guard_.finite(in[n]) * scale, -kLargestSample, kLargestSample);
    }
    to[n] = static_cast<float>(sample);
    peak = std::max(peak, std::abs(sample));
  }
  recentPeak_ = peak;
}

void TransientDetector::filterBlock() {
  if (blockHasSound_) {
    bands_.add(block_.data(), gathered_);
  } else {
    bands_.addSilence(gathered_);
  }
  gathered_ = 0;
  blockHasSound_ = false;
}

bool TransientDetector::finishFrame(const Controls& controls) {
  const BandValues& levelsDb = bands_.takeDb();
  const double step = 1 / std::max(1.0, controls.releaseSeconds * kFramesPerSecond);
  const double loudestDb = kernels_->follow(envelopes_, levelsDb, static_cast<float>(step));
  double floorDb = std::max(loudestDb - kMaskingDb, controls.lowThresholdDb - kBandShareDb);
  if (controls.maskPower > 0) floorDb = std::max(floorDb, 10 * std::log10(controls.maskPower));

  Frame& earlier = earlier_[frames_++ % kLookBackFrames];
  const double riseDb =
      kernels_->meanRiseDb(levelsDb, earlier.envelopesDb, static_cast<float>(floorDb),
                           static_cast<float>(controls.thresholdDb - kCrestDb));
  const bool rising = riseDb > kNeededRiseDb + kUsualRiseFactor * earlier.usualRiseDb &&
                      20 * std::log10(recentPeak_) > controls.lowThresholdDb;
  earlier = {envelopes_.levelsDb, usualRiseDb_};
  usualRiseDb_ += (std::min(riseDb, kLargestUsualRiseDb) - usualRiseDb_) / kUsualRiseFrames;
  recentPeak_ *= kPeakKeptPerFrame;

  secondsSinceTransient_ += 1 / kFramesPerSecond;
  const bool transient = rising && !wasRising_ && secondsSinceTransient_ >= controls.minTimeSeconds;
  wasRising_ = rising;
  if (transient) secondsSinceTransient_ = 0;
  return transient;
}

}  // namespace crossconv
