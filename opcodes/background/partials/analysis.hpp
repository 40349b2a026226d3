#pragma once

#include <atomic>
#include <memory>
#include <tuple>

#include "background/partials/spectra.hpp"
#include "background/sound_file.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {

constexpr double kLongestAnalysisSeconds = 60;

struct AnalysisSettings {
  enum class Method { trackedPeaks, fixedBins };

  Method method = Method::trackedPeaks;
  /// Relative to the sound's strongest peak.
  double thresholdDb = -80;
  /// A power of two, or 0 to choose one from the sound.
  Count windowSamples = 0;
  Count mostPartials = 600;
  double shortestSeconds = 0;
  /// Whether noise is kept as a residual in bands, and not as many brief partials.
  bool hasResidual = false;
  /// Whether a window that is chosen from the sound must part the harmonics of a low note, so that
  /// a held moment has its pitch.
  bool holdsPitch = false;

  [[nodiscard]] auto tied() const {
    return std::tie(method, thresholdDb, windowSamples, mostPartials, shortestSeconds, hasResidual,
                    holdsPitch);
  }
};

/// What a method needs to turn one channel into tracks.
struct AnalysisPlan {
  double sampleRate;
  Count windowSamples, hopSamples, frameCount;
  float weakestPower;
  Count mostPartials, fewestFrames;
  const std::atomic<bool>& abandoned;
};

/// Peaks, interpolated and followed from frame to frame.
std::vector<Track> trackPeaks(const SeamedSamples& sound, const AnalysisPlan& plan);
/// Murthy's method: each bin that passes the threshold, at one frequency, with its envelope.
std::vector<Track> followBins(const SeamedSamples& sound, const AnalysisPlan& plan);

/// The partials of a sound of one or two channels, at its level. Throws a message for the user if
/// there are none, and gives up early once `abandoned` is set.
std::unique_ptr<Partials> analyse(const Sound& sound, const AnalysisSettings& settings,
                                  const std::atomic<bool>& abandoned);

}  // namespace crossconv
