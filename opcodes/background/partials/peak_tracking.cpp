#include <algorithm>

#include "background/partials/analysis.hpp"
#include "background/partials/spectra.hpp"

namespace crossconv {
namespace {

constexpr Count kPadding = 2;
// The flat spectrum of a click is many peaks, and not one.
constexpr Count kWidestPlateau = 4 * kPadding;
constexpr Count kTypicalFrames = 8;
// From one frame to the next, a partial may move by this much of a bin and of its own frequency.
constexpr double kReachInBins = 0.75;
constexpr double kReachInShares = 0.012;

struct Peak {
  Count bin;
  float power;
};

// A peak gets all the power between the valleys beside it. One that glides, or is noise, is lower
// and wider than a steady tone's, and its height alone would lose level.
std::vector<Peak> strongestPeaks(const Spectra& spectra, const AnalysisPlan& plan) {
  const std::vector<float>& powers = spectra.powers();
  const Count last = spectra.binCount() - 1;
  std::vector<Peak> peaks;
  peaks.reserve(last / 4);
  for (Count bin = 0; bin < last;) {
    float sum = powers[bin] / 2;
    const Count end = powers[bin + 1] == powers[bin] ? std::min(bin + kWidestPlateau, last) : last;
    for (; bin < end && powers[bin + 1] >= powers[bin]; ++bin) sum += powers[bin + 1];
    const Count top = bin;
    for (; bin < last && powers[bin + 1] < powers[bin]; ++bin) sum += powers[bin + 1];
    sum -= powers[bin] / 2;
    if (powers[top] >= plan.weakestPower) peaks.push_back({top, sum});
  }
  if (static_cast<Count>(peaks.size()) > plan.mostPartials) {
    const auto end = peaks.begin() + plan.mostPartials;
    std::nth_element(peaks.begin(), end, peaks.end(),
                     [](Peak a, Peak b) { return a.power > b.power; });
    peaks.erase(end, peaks.end());
    std::sort(peaks.begin(), peaks.end(), [](Peak a, Peak b) { return a.bin < b.bin; });
  }
  return peaks;
}

// The top of a parabola through the logarithms of three bins.
Point pointOf(const Spectra& spectra, Peak peak, double sampleRate) {
  const float power = peak.power / spectra.powerOfCosine();
  // At either end of the spectrum, a peak has no mirror image to share its power with.
  if (peak.bin == 0) return {0, std::sqrt(power / 2), spectra.phase(0)};
  if (peak.bin == spectra.binCount() - 1) {
    return {static_cast<float>(sampleRate / 2), std::sqrt(power / 2), spectra.phase(peak.bin)};
  }
  const float* around = spectra.powers().data() + peak.bin;
  const float below = std::log(std::max(around[-1] / around[0], 1e-6F));
  const float above = std::log(std::max(around[1] / around[0], 1e-6F));
  const double offset = below + above < 0 ? (below - above) / (2 * (below + above)) : 0;
  const double hz = (static_cast<double>(peak.bin) + offset) * spectra.cyclesPerBin() * sampleRate;
  return {static_cast<float>(hz), std::sqrt(power), spectra.phase(peak.bin)};
}

// For each of `from`, the index of the nearest in `to`. Both rise in frequency.
std::vector<std::size_t> nearestOf(const std::vector<Point>& from, const std::vector<Point>& to) {
  std::vector<std::size_t> nearest;
  nearest.reserve(from.size());
  std::size_t at = 0;
  for (const Point& point : from) {
    while (at + 1 < to.size() && to[at + 1].hz - point.hz < point.hz - to[at].hz) ++at;
    nearest.push_back(at);
  }
  return nearest;
}

}  // namespace

// Two peaks of neighbouring frames are one partial if each is the other's nearest.
std::vector<Track> trackPeaks(const SeamedSamples& sound, const AnalysisPlan& plan) {
  Spectra spectra(sound, plan.windowSamples, kPadding);
  const double reachHz = kReachInBins * plan.sampleRate / static_cast<double>(plan.windowSamples);
  std::vector<Track> tracks;
  std::vector<Point> before;
  std::vector<std::size_t> tracksBefore;
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    spectra.look(frame * plan.hopSamples);
    std::vector<Point> now;
    now.reserve(2 * before.size());
    for (const Peak peak : strongestPeaks(spectra, plan)) {
      now.push_back(pointOf(spectra, peak, plan.sampleRate));
    }
    const std::vector<std::size_t> back = nearestOf(now, before);
    const std::vector<std::size_t> forth = nearestOf(before, now);
    std::vector<std::size_t> tracksNow;
    tracksNow.reserve(now.size());
    for (std::size_t n = 0; n < now.size(); ++n) {
      const bool continues =
          !before.empty() && forth[back[n]] == n &&
          std::abs(now[n].hz - before[back[n]].hz) < reachHz + kReachInShares * now[n].hz;
      tracksNow.push_back(continues ? tracksBefore[back[n]] : tracks.size());
      if (!continues) {
        tracks.push_back({frame, {}});
        tracks.back().points.reserve(kTypicalFrames);
      }
      tracks[tracksNow.back()].points.push_back(now[n]);
    }
    before = std::move(now);
    tracksBefore = std::move(tracksNow);
  }
  const auto isShort = [&](const Track& track) {
    return static_cast<Count>(track.points.size()) < plan.fewestFrames;
  };
  tracks.erase(std::remove_if(tracks.begin(), tracks.end(), isShort), tracks.end());
  return tracks;
}

}  // namespace crossconv
