#include "background/partials/level_match.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "dsp/partials/oscillator_bank.hpp"

namespace crossconv {
namespace {

using Samples = std::vector<float>;

constexpr double kMostFrameGain = 2;
constexpr double kMostOverallGain = 4;
constexpr float kCeiling = 0.99F;

Samples play(const Tracks& tracks) {
  const Partials partials(tracks);
  Arena measuring;
  [[maybe_unused]] const OscillatorBank probe(measuring);
  Samples memory(measuring.usedBytes() / sizeof(float));
  Arena arena(memory.data());
  OscillatorBank bank(arena);
  Samples out(tracks.lengthSamples);
  for (Count at = 0; at < tracks.lengthSamples; at += kBankBlock) {
    bank.addTo(out.data() + at, partials, 0, static_cast<double>(at) / tracks.hopSamples,
               {tracks.sampleRate, 1, 1}, nullptr, std::min(kBankBlock, tracks.lengthSamples - at));
  }
  return out;
}

// Each sample belongs to the two frames around it, as amplitudes do.
template <class Visit>
void forEachShare(const Tracks& tracks, Visit visit) {
  for (Count frame = 0, n = 0; n < tracks.lengthSamples; ++frame) {
    for (Count step = 0; step < tracks.hopSamples && n < tracks.lengthSamples; ++step, ++n) {
      visit(n, frame, static_cast<double>(step) / static_cast<double>(tracks.hopSamples));
    }
  }
}

std::vector<double> frameEnergies(const Tracks& tracks, const Samples& samples) {
  std::vector<double> energies(tracks.frameCount());
  forEachShare(tracks, [&](Count n, Count frame, double next) {
    const double power = static_cast<double>(samples[n]) * samples[n];
    energies[frame] += (1 - next) * power;
    energies[frame + 1] += next * power;
  });
  return energies;
}

void scale(Tracks& tracks, const std::vector<double>& frameGains) {
  for (Track& track : tracks.channels.front()) {
    const double* gain = frameGains.data() + track.firstFrame;
    for (Point& point : track.points) point.amplitude *= static_cast<float>(*gain++);
  }
}

void matchChannel(Tracks& tracks, const Samples& source, bool frameByFrame) {
  const Samples played = play(tracks);
  const std::vector<double> wanted = frameEnergies(tracks, source);
  const std::vector<double> reached = frameEnergies(tracks, played);
  std::vector<double> gains(wanted.size(), 1);
  double energy = 0;
  for (std::size_t frame = 0; frame < gains.size(); ++frame) {
    if (frameByFrame && reached[frame] > 0) {
      gains[frame] = std::min(std::sqrt(wanted[frame] / reached[frame]), kMostFrameGain);
    }
    energy += gains[frame] * gains[frame] * reached[frame];
  }
  if (energy == 0) return;
  const double missing = std::sqrt(std::accumulate(wanted.begin(), wanted.end(), 0.0) / energy);
  for (double& gain : gains) gain *= std::min(missing, kMostOverallGain);

  // Playing is linear, so the peaks at these gains are known without playing again.
  std::vector<double> cuts(gains.size(), 1);
  forEachShare(tracks, [&](Count n, Count frame, double /*next*/) {
    const double peak = std::abs(played[n]) * std::max(gains[frame], gains[frame + 1]);
    if (peak <= kCeiling) return;
    for (const Count near : {frame, frame + 1}) cuts[near] = std::min(cuts[near], kCeiling / peak);
  });
  for (std::size_t frame = 0; frame < gains.size(); ++frame) gains[frame] *= cuts[frame];
  scale(tracks, gains);
}

}  // namespace

void matchLevel(Tracks& tracks, const Sound& sound, bool frameByFrame) {
  for (std::size_t channel = 0; channel < tracks.channels.size(); ++channel) {
    Tracks alone{tracks.sampleRate, tracks.hopSamples, tracks.lengthSamples, {}};
    alone.channels.push_back(std::move(tracks.channels[channel]));
    matchChannel(alone, sound.channels[channel], frameByFrame);
    tracks.channels[channel] = std::move(alone.channels.front());
  }
}

}  // namespace crossconv
