#include "background/partials/breakpoints.hpp"

#include <algorithm>
#include <cmath>

#include "background/partials/file_limits.hpp"
#include "dsp/partials/noise_bands.hpp"

namespace crossconv {
namespace {

// 2.5 ms, which divides the usual round steps.
constexpr double kRate = 48000;
constexpr Count kHop = 120;
constexpr double kHopSeconds = kHop / kRate;
// Measured phases stay this near to what the frequencies foretell: in cycles for a step, and as a
// share of all the cycles (3.5 cents).
constexpr double kMostPhaseError = 0.2;
constexpr double kMostDrift = 0.002;
// To either side of a partial.
constexpr double kNoiseReachHz = 300;

double cyclesBetween(const Breakpoint& from, const Breakpoint& to) {
  return (from.point.hz + to.point.hz) / 2 * (to.seconds - from.seconds);
}

double phaseError(const Breakpoint& from, const Breakpoint& to) {
  const double error = to.point.phase - from.point.phase - cyclesBetween(from, to);
  return error - std::rint(error);
}

// Many files have no phases, or those from before an edit. To follow them would detune the sound.
bool hasTruePhases(const Breakpoints& partial) {
  double cycles = 0;
  double drift = 0;
  double squares = 0;
  double weights = 0;
  for (std::size_t n = 1; n < partial.size(); ++n) {
    const double weight = std::min(partial[n - 1].point.amplitude, partial[n].point.amplitude);
    const double error = phaseError(partial[n - 1], partial[n]);
    cycles += weight * cyclesBetween(partial[n - 1], partial[n]);
    drift += weight * error;
    squares += weight * error * error;
    weights += weight;
  }
  const auto hasPhase = [](const Breakpoint& at) { return at.point.phase != 0; };
  return std::any_of(partial.begin(), partial.end(), hasPhase) &&
         std::abs(drift) <= kMostDrift * cycles &&
         squares <= kMostPhaseError * kMostPhaseError * weights;
}

Count frameOf(const Breakpoint& at) { return std::llround(at.seconds / kHopSeconds); }

// Moves a share of a point's power into the bands around it.
void shedNoise(Point& point, float share, float* bandPowers) {
  static const auto kEdges = [] {
    std::array<double, kNoiseBands + 1> edges{};
    for (Count n = 0; n <= kNoiseBands; ++n) edges[n] = noiseBandEdgeHz(static_cast<double>(n));
    return edges;
  }();
  const double low = std::max(point.hz - kNoiseReachHz, 0.0);
  const double high = point.hz + kNoiseReachHz;
  const double density = share * point.amplitude * point.amplitude / 2 / (high - low);
  for (Count band = 0; band < kNoiseBands; ++band) {
    const double overlap = std::min(high, kEdges[band + 1]) - std::max(low, kEdges[band]);
    bandPowers[band] += static_cast<float>(density * std::max(overlap, 0.0));
  }
  point.amplitude *= std::sqrt(1 - share);
}

// The phase runs on the player's cubic. Within half a hop outside its points, a partial is steady.
Track trackOf(const Breakpoints& partial, std::vector<float>& noisePowers) {
  const bool followsPhases = hasTruePhases(partial);
  Track track{std::max<Count>(frameOf(partial.front()), 0), {}};
  std::size_t index = 0;
  double phase = partial.front().point.phase;
  for (Count frame = track.firstFrame; frame <= frameOf(partial.back()); ++frame) {
    const double seconds = static_cast<double>(frame) * kHopSeconds;
    for (; index + 1 < partial.size() && partial[index + 1].seconds <= seconds; ++index) {
      phase = followsPhases ? partial[index + 1].point.phase
                            : phase + cyclesBetween(partial[index], partial[index + 1]);
    }
    const Breakpoint& from = partial[index];
    Breakpoint here{seconds, from.point, from.noise};
    double correction = 0;
    if (index + 1 < partial.size() && seconds > from.seconds) {
      const Breakpoint& to = partial[index + 1];
      const auto part = static_cast<float>((seconds - from.seconds) / (to.seconds - from.seconds));
      here.point.hz += part * (to.point.hz - from.point.hz);
      here.point.amplitude += part * (to.point.amplitude - from.point.amplitude);
      here.noise += part * (to.noise - from.noise);
      if (followsPhases) correction = smoothStep(part) * phaseError(from, to);
    }
    const double cycles = phase + cyclesBetween(from, here) + correction;
    here.point.phase = static_cast<float>(cycles - std::rint(cycles));
    if (here.noise > 0)
      shedNoise(here.point, std::min(here.noise, 1.0F), &noisePowers[frame * kNoiseBands]);
    track.points.push_back(here.point);
  }
  return track;
}

}  // namespace

Tracks tracksOf(const std::vector<std::vector<Breakpoints>>& channels) {
  Tracks tracks{kRate, kHop, 1, {}};
  Count points = 0;
  for (const std::vector<Breakpoints>& channel : channels) {
    for (const Breakpoints& partial : channel) {
      const Count last = frameOf(partial.back());
      tracks.lengthSamples = std::max(tracks.lengthSamples, last * kHop);
      points += std::max<Count>(last + 1 - std::max<Count>(frameOf(partial.front()), 0), 0);
    }
  }
  requireAtMost(kMostFrames, tracks.frameCount(), "frames");
  requireAtMost(kMostPoints, points, "points");
  for (const std::vector<Breakpoints>& channel : channels) {
    std::vector<float>& noise = tracks.residual[tracks.channels.size()];
    std::vector<Track>& found = tracks.channels.emplace_back();
    for (const Breakpoints& partial : channel) {
      if (frameOf(partial.back()) < 0) continue;
      const auto isNoisy = [](const Breakpoint& at) { return at.noise > 0; };
      if (std::any_of(partial.begin(), partial.end(), isNoisy)) {
        noise.resize(tracks.frameCount() * kNoiseBands);
      }
      found.push_back(trackOf(partial, noise));
    }
    for (float& power : noise) power = std::sqrt(power);
  }
  return tracks;
}

}  // namespace crossconv
