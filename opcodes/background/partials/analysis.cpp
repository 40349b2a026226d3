#include "background/partials/analysis.hpp"

#include <algorithm>
#include <future>
#include <numeric>
#include <stdexcept>

#include "background/partials/description.hpp"
#include "background/partials/level_match.hpp"
#include "background/partials/pitch.hpp"
#include "background/partials/residual.hpp"
#include "background/partials/spectra.hpp"
#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr double kShortestWindowSeconds = 0.0116;
constexpr double kLongestHopSeconds = 0.0058;
// For each doubling of the window. About 46 ms suits most sounds, so another must be clearly
// better.
constexpr double kWindowHandicaps[] = {1.15, 1.08, 1, 1.25};
// -200 dB: powers far below this would underflow.
constexpr float kSilentPower = 1e-20F;
// For each voice of a chord, whose peaks seldom meet.
constexpr float kDriftedCrest = 2;
// A window parts the harmonics of a note if it holds this many periods.
constexpr double kPeriodsToResolve = 4;
constexpr double kLongLookSeconds = 0.17;
constexpr Count kLongLooks = 12;
constexpr Count kLongLookPartials = 64;

// The right window packs the sound into the fewest, strongest bins: it resolves the partials, and
// they change little within it. The sum of the magnitudes, at equal energy, is then least.
double spreadAt(const Sound& sound, Count windowSamples) {
  double magnitudes = 0;
  double energy = 0;
  for (const std::vector<float>& channel : sound.channels) {
    Spectra spectra(channel, windowSamples, 1);
    std::vector<double> roots(spectra.binCount());
    const std::vector<double> ones(spectra.binCount(), 1);
    for (Count centre = 0; centre < sound.frames() + windowSamples / 2;
         centre += windowSamples / 2) {
      spectra.look(centre);
      std::transform(spectra.powers().begin(), spectra.powers().end(), roots.begin(),
                     [](float power) { return std::sqrt(power); });
      magnitudes += dotProduct(roots.data(), ones.data(), spectra.binCount());
      energy += dotProduct(roots.data(), roots.data(), spectra.binCount());
    }
  }
  return energy > 0 ? magnitudes / std::sqrt(energy) : 0;
}

Count chooseWindow(const Sound& sound) {
  const Count shortest = nearestPowerOfTwo(
      std::max<Count>(32, std::lround(kShortestWindowSeconds * sound.sampleRate)));
  Count best = shortest;
  double least = HUGE_VAL;
  for (std::size_t choice = 0; choice < std::size(kWindowHandicaps); ++choice) {
    const double spread = spreadAt(sound, shortest << choice) * kWindowHandicaps[choice];
    if (spread < least) best = shortest << choice;
    least = std::min(least, spread);
  }
  return best;
}

float strongestPower(const Sound& sound, Count windowSamples) {
  float strongest = 0;
  for (const std::vector<float>& channel : sound.channels) {
    Spectra spectra(channel, windowSamples, 1);
    std::vector<float> tops(spectra.binCount());
    for (Count centre = 0; centre < sound.frames(); centre += windowSamples / 4) {
      spectra.look(centre);
      const std::vector<float>& powers = spectra.powers();
      for (std::size_t bin = 1; bin < powers.size(); ++bin)
        tops[bin] = std::max(tops[bin], powers[bin]);
    }
    strongest = std::max(strongest, *std::max_element(tops.begin(), tops.end()));
  }
  return strongest;
}

// A few frames of a long window find a pitch that is too low for the analysis's own.
double pitchAtLength(const Sound& sound, const std::atomic<bool>& abandoned) {
  const auto energyOf = [](const std::vector<float>& samples) {
    double energy = 0;
    for (std::size_t n = 0; n < samples.size(); n += 7) energy += samples[n] * samples[n];
    return energy;
  };
  const bool isLeft = energyOf(sound.channels.front()) >= energyOf(sound.channels.back());
  const Count window =
      nearestPowerOfTwo(std::max<Count>(32, std::lround(kLongLookSeconds * sound.sampleRate)));
  Tracks tracks{sound.sampleRate,
                std::clamp(sound.frames() / kLongLooks, window / 8, 2 * window),
                sound.frames(),
                {}};
  tracks.channels.push_back(
      trackPeaks({isLeft ? sound.channels.front() : sound.channels.back(), {}},
                 {sound.sampleRate, window, tracks.hopSamples, tracks.frameCount(), kSilentPower,
                  kLongLookPartials, 0, abandoned}));
  return findPitch(Partials(tracks)).hz;
}

// The second channel gets a thread of its own.
template <class Work>
void forEachChannel(const Sound& sound, Work work) {
  std::future<void> second;
  if (sound.channels.size() > 1) {
    second = std::async(std::launch::async, [&] {
      const FlushDenormals flush;
      work(1);
    });
  }
  work(0);
  if (second.valid()) second.get();
}

// At another pitch the phases drift apart, so a flat-topped wave peaks higher than its source.
double likelyPeak(const Partials& partials, const Sound& sound) {
  float peak = 0;
  for (Count channel = 0; channel < partials.channelCount(); ++channel) {
    for (const float sample : sound.channels[channel]) peak = std::max(peak, std::abs(sample));
    for (Count k = 0; k < partials.frameCount(); ++k) {
      const Partials::Frame& frame = partials.frame(channel, k);
      if (kDriftedCrest * frame.rms <= peak) continue;
      const float* amplitudes = partials.slots(channel, k).amplitude;
      const float aligned = std::accumulate(amplitudes, amplitudes + frame.width, 0.0F);
      peak = std::max(peak, std::min(aligned, kDriftedCrest * frame.rms));
    }
  }
  return peak;
}

}  // namespace

std::unique_ptr<Partials> analyse(const Sound& sound, const AnalysisSettings& settings,
                                  const std::atomic<bool>& abandoned) {
  const FlushDenormals flush;
  Count window = settings.windowSamples > 0 ? settings.windowSamples : chooseWindow(sound);
  const double roughHz = pitchAtLength(sound, abandoned);
  const Count resolving =
      roughHz > 0 ? std::lround(kPeriodsToResolve * sound.sampleRate / roughHz) : 0;
  if (settings.holdsPitch && settings.windowSamples == 0)
    window = std::max(window, ceilPowerOfTwo(resolving));
  const float strongest = strongestPower(sound, window);
  if (strongest < kSilentPower) throw std::runtime_error("the region is silent");

  const Count longestHop = nearestPowerOfTwo(std::lround(kLongestHopSeconds * sound.sampleRate));
  Tracks tracks{
      sound.sampleRate, std::clamp(longestHop, window / 16, window / 4), sound.frames(), {}};
  const double framesPerSecond = sound.sampleRate / static_cast<double>(tracks.hopSamples);
  // Even a click is seen for as long as the window takes to pass it.
  const Count smear = settings.shortestSeconds > 0 ? window / tracks.hopSamples : 0;
  const AnalysisPlan plan{
      sound.sampleRate,
      window,
      tracks.hopSamples,
      tracks.frameCount(),
      strongest * static_cast<float>(std::pow(10, settings.thresholdDb / 10)),
      settings.mostPartials,
      std::max<Count>(smear, std::lround(settings.shortestSeconds * framesPerSecond)),
      abandoned};
  const bool isTracked = settings.method == AnalysisSettings::Method::trackedPeaks;
  tracks.channels.resize(sound.channels.size());
  forEachChannel(sound, [&](Count channel) {
    const std::vector<float>& samples = sound.channels[channel];
    tracks.attacks[channel] = findAttacks(samples, sound.sampleRate, tracks.hopSamples);
    const SeamedSamples source{samples, seamsAt(tracks.attacks[channel], samples, window)};
    tracks.channels[channel] = (isTracked ? trackPeaks : followBins)(source, plan);
    if (settings.hasResidual) splitOffResidual(tracks, channel, source, plan);
  });
  if (abandoned) throw std::runtime_error("the analysis was given up");
  if (!settings.hasResidual && tracks.channels.front().empty() && tracks.channels.back().empty())
    throw std::runtime_error("no partial is strong and long enough");
  auto partials = std::make_unique<Partials>(tracks);
  // What is left out on purpose must not come back as a swell of the rest.
  const bool frameByFrame = isTracked && settings.shortestSeconds == 0;
  forEachChannel(sound, [&](Count channel) {
    matchLevel(*partials, channel, sound.channels[channel], frameByFrame);
  });
  describe(*partials, window >= resolving
                          ? findPitch(*partials)
                          : Pitch{roughHz, std::vector<float>(tracks.frameCount()), false});
  partials->setPeak(likelyPeak(*partials, sound));
  return partials;
}

}  // namespace crossconv
