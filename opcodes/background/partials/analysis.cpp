#include "background/partials/analysis.hpp"

#include <algorithm>
#include <future>
#include <stdexcept>

#include "background/partials/level_match.hpp"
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

// The right window packs the sound into the fewest, strongest bins: it resolves the partials, and
// they change little within it. The sum of the magnitudes, at equal energy, is then least.
double spreadAt(const Sound& sound, Count windowSamples) {
  double magnitudes = 0;
  double energy = 0;
  for (const std::vector<float>& channel : sound.channels) {
    Spectra spectra(channel, windowSamples, 1);
    for (Count centre = 0; centre < sound.frames() + windowSamples / 2;
         centre += windowSamples / 2) {
      spectra.look(centre);
      for (const float power : spectra.powers()) {
        magnitudes += std::sqrt(power);
        energy += power;
      }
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
    for (Count centre = 0; centre < sound.frames(); centre += windowSamples / 4) {
      spectra.look(centre);
      const std::vector<float>& powers = spectra.powers();
      strongest = std::max(strongest, *std::max_element(powers.begin() + 1, powers.end()));
    }
  }
  return strongest;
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

}  // namespace

std::unique_ptr<Partials> analyse(const Sound& sound, const AnalysisSettings& settings,
                                  const std::atomic<bool>& abandoned) {
  const FlushDenormals flush;
  const Count window = settings.windowSamples > 0 ? settings.windowSamples : chooseWindow(sound);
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
    tracks.channels[channel] = (isTracked ? trackPeaks : followBins)(sound.channels[channel], plan);
  });
  if (abandoned) throw std::runtime_error("the analysis was given up");
  if (tracks.channels.front().empty() && tracks.channels.back().empty())
    throw std::runtime_error("no partial is strong and long enough");
  auto partials = std::make_unique<Partials>(tracks);
  // What is left out on purpose must not come back as a swell of the rest.
  const bool frameByFrame = isTracked && settings.shortestSeconds == 0;
  forEachChannel(sound, [&](Count channel) {
    matchLevel(*partials, channel, sound.channels[channel], frameByFrame);
  });
  return partials;
}

}  // namespace crossconv
