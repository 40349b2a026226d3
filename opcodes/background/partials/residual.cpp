#include "background/partials/residual.hpp"

#include <algorithm>
#include <cmath>

#include "background/partials/level_match.hpp"
#include "background/partials/pitch.hpp"
#include "dsp/partials/noise_bands.hpp"

namespace crossconv {
namespace {

// The floor is the lower quartile of this many bins.
constexpr Count kFloorBins = 16;
// Noise makes few tracks that are this far over the floor, or that live for this many windows.
constexpr double kToneOverFloorDb = 19;
constexpr Count kToneWindows = 6;
// The harmonics of a low voice are brief, and lie too close to leave a floor. In a frame that has
// a pitch, a partial with this share of the level is one of them.
constexpr float kHarmonicShare = 0.05F;
// The partials' magnitudes may be this much off, and that is no noise.
constexpr double kMagnitudeMargin = 1.1;
// A bin in which the partials have this share of the source's magnitude says little of the noise.
constexpr float kCoveredShare = 0.5F;
constexpr double kWeightOfCovered = 0.3;

std::vector<float> floorsOf(std::vector<float> powers) {
  std::vector<float> floors;
  for (auto first = powers.begin(); powers.end() - first >= kFloorBins; first += kFloorBins) {
    std::nth_element(first, first + kFloorBins / 4, first + kFloorBins);
    floors.push_back(first[kFloorBins / 4]);
  }
  return floors;
}

// The higher of the two nearest, or the edge of a band of noise would stand out.
float floorAt(const std::vector<float>& floors, double bin) {
  const auto at = [&](double offset) {
    const auto index = static_cast<Count>(std::max(bin / kFloorBins + offset, 0.0));
    return floors[std::min<std::size_t>(index, floors.size() - 1)];
  };
  return std::max(at(-0.5), at(0.5));
}

Partials partialsOf(const Tracks& tracks, Count channel) {
  return Partials({tracks.sampleRate,
                   tracks.hopSamples,
                   tracks.lengthSamples,
                   {tracks.channels[channel]},
                   {tracks.attacks[channel]}});
}

// Noise makes brief tracks that do not stand out from the spectrum around them.
void dropNoisyTracks(std::vector<Track>& tracks, const Partials& all, const SeamedSamples& source,
                     const AnalysisPlan& plan) {
  Spectra spectra(source, plan.windowSamples, 1);
  std::vector<std::vector<float>> floors(plan.frameCount);
  for (Count frame = 0; frame < plan.frameCount; ++frame) {
    if (plan.abandoned) return;
    spectra.look(frame * plan.hopSamples);
    floors[frame] = floorsOf(spectra.powers());
  }
  const double binsPerHz = static_cast<double>(plan.windowSamples) / plan.sampleRate;
  const Pitch pitch = findPitch(all);
  const auto isNoise = [&](const Track& track) {
    const auto frames = static_cast<Count>(track.points.size());
    if (frames * plan.hopSamples >= kToneWindows * plan.windowSamples) return false;
    double power = 0;
    double floor = 0;
    double harmonicPower = 0;
    for (Count n = 0; n < frames; ++n) {
      const Point& point = track.points[n];
      const Count frame = track.firstFrame + n;
      const double own = static_cast<double>(point.amplitude) * point.amplitude;
      power += own;
      floor += floorAt(floors[frame], point.hz * binsPerHz);
      if (pitch.frameHz[frame] > 0 && point.amplitude > kHarmonicShare * all.frame(0, frame).rms)
        harmonicPower += own;
    }
    return harmonicPower < power / 2 && power < floor * std::pow(10, kToneOverFloorDb / 10);
  };
  tracks.erase(std::remove_if(tracks.begin(), tracks.end(), isNoise), tracks.end());
}

// Magnitudes are subtracted, not waveforms: fixed bins do not follow the source's phases.
std::vector<float> measureResidual(const SeamedSamples& source, const SeamedSamples& played,
                                   const AnalysisPlan& plan) {
  Spectra whole(source, plan.windowSamples, 1);
  Spectra sines(played, plan.windowSamples, 1);
  // Bin n reaches from n to n + 1.
  std::array<double, kNoiseBands + 1> edges{};
  for (Count band = 0; band <= kNoiseBands; ++band) {
    const double step = std::min(noiseBandEdgeHz(static_cast<double>(band)) / plan.sampleRate, 0.5);
    edges[band] = step / whole.cyclesPerBin() + 0.5;
  }
  std::vector<float> levels(plan.frameCount * kNoiseBands);
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    whole.look(frame * plan.hopSamples);
    sines.look(frame * plan.hopSamples);
    for (Count band = 0; band < kNoiseBands; ++band) {
      const double low = edges[band];
      const double high = edges[band + 1];
      double power = 0;
      double weight = 1e-9;
      for (auto bin = static_cast<Count>(low); static_cast<double>(bin) < high; ++bin) {
        const auto from = static_cast<double>(bin);
        const double share = std::min(from + 1, high) - std::max(from, low);
        const double wanted = std::sqrt(whole.powers()[bin]);
        const double reached = std::sqrt(sines.powers()[bin]);
        const double missing = std::max(wanted - kMagnitudeMargin * reached, 0.0);
        power += share * missing * missing;
        weight += reached > kCoveredShare * wanted ? kWeightOfCovered * share : share;
      }
      // The noise goes on under the partials. A cosine has half the power of its peak.
      power *= (high - low) / weight / (2 * whole.powerOfCosine());
      levels[frame * kNoiseBands + band] = static_cast<float>(std::sqrt(power));
    }
  }
  return levels;
}

}  // namespace

void splitOffResidual(Tracks& tracks, Count channel, const SeamedSamples& source,
                      const AnalysisPlan& plan) {
  dropNoisyTracks(tracks.channels[channel], partialsOf(tracks, channel), source, plan);
  const std::vector<float> played = playSines(partialsOf(tracks, channel), 0, tracks.lengthSamples);
  tracks.residual[channel] = measureResidual(
      source, {played, seamsAt(tracks.attacks[channel], played, plan.windowSamples)}, plan);
}

}  // namespace crossconv
