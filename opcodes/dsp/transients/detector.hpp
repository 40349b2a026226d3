#pragma once

#include <array>

#include "dsp/core/arena.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/transients/band_levels.hpp"

namespace crossconv {

/// Finds attacks as they happen. Once a millisecond, each band's level is held against the peak
/// that the band had just before, so a quiet hit is found wherever a ringing one leaves room.
/// The result does not depend on how the input is cut into calls.
class TransientDetector {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
  };

  struct Controls {
    double releaseSeconds = 0.15;
    double thresholdDb = 6;
    double lowThresholdDb = -50;
    double minTimeSeconds = 0.05;
    /// What leaks into the microphone: a rise under this level is not heard.
    double maskPower = 0;
  };

  TransientDetector(const Settings& settings, Arena& /*arena*/)
      : settings_(settings), bands_(settings.sampleRate) {}
  void reset();

  /// Whether there was a transient. `triggers` gets 1 on its sample and 0 on the others; it may be
  /// null, or the input's memory.
  bool process(double* triggers, const double* in, const Controls& controls, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  /// An attack takes a few frames to rise, and must not be compared with its own beginning.
  static constexpr int kLookBackFrames = 7;

  static constexpr Count kBlockSamples = 64;

  struct Frame {
    BandValues envelopesDb;
    double usualRiseDb;
  };

  void startFrame();
  void gather(const double* in, Count count);
  void filterBlock();
  bool finishFrame(const Controls& controls);

  const BandKernels* kernels_ = &bandKernels();
  Settings settings_;
  SampleGuard guard_;
  BandLevels bands_;
  /// Samples wait here, so that the filters get the same blocks at any call size.
  std::array<float, kBlockSamples> block_{};
  Count gathered_ = 0;
  bool blockHasSound_ = false;
  BandEnvelopes envelopes_{};
  double usualRiseDb_ = 0;
  std::array<Frame, kLookBackFrames> earlier_{};
  Count frames_ = 0;
  Count samplesToFrameEnd_ = 0;
  double framePhase_ = 0;
  double recentPeak_ = 0;
  double secondsSinceTransient_ = 0;
  bool wasRising_ = false;
};

}  // namespace crossconv
