#include <algorithm>

#include "background/partials/analysis.hpp"
#include "background/partials/spectra.hpp"

namespace crossconv {
namespace {

struct Bin {
  Count index = 0;
  Count framesAbove = 0;
  double energy = 0;
  /// Of the frequency that the phase shows, weighted by power.
  double offsetMoment = 0;
  float lastPhase = 0;
  float peakPower = 0;
  float peakPhase = 0;
  Count peakFrame = 0;
};

void observe(Bin& bin, const Spectra& spectra, const AnalysisPlan& plan, Count frame) {
  const float power = spectra.powers()[bin.index];
  const bool passes = power >= plan.weakestPower;
  const float phase = spectra.phase(bin.index);
  const auto hop = static_cast<double>(plan.hopSamples);
  const double gained =
      phase - bin.lastPhase - static_cast<double>(bin.index) * spectra.cyclesPerBin() * hop;
  if (frame > 0) bin.offsetMoment += power * (gained - std::rint(gained)) / hop;
  bin.lastPhase = phase;
  bin.energy += power;
  bin.framesAbove += passes ? 1 : 0;
  if (power <= bin.peakPower) return;
  bin.peakPower = power;
  bin.peakPhase = phase;
  bin.peakFrame = frame;
}

}  // namespace

std::vector<Track> followBins(const std::vector<float>& samples, const AnalysisPlan& plan) {
  Spectra spectra(samples, plan.windowSamples, 1);
  std::vector<Bin> bins(spectra.binCount() - 2);
  for (std::size_t n = 0; n < bins.size(); ++n) bins[n].index = static_cast<Count>(n) + 1;
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    spectra.look(frame * plan.hopSamples);
    for (Bin& bin : bins) observe(bin, spectra, plan, frame);
  }
  const auto isBrief = [&](const Bin& bin) {
    return bin.framesAbove < std::max<Count>(1, plan.fewestFrames) || bin.energy == 0;
  };
  bins.erase(std::remove_if(bins.begin(), bins.end(), isBrief), bins.end());
  std::stable_sort(bins.begin(), bins.end(),
                   [](const Bin& a, const Bin& b) { return a.energy > b.energy; });
  bins.resize(std::min<std::size_t>(bins.size(), plan.mostPartials));

  // The bins of one tone meet in phase where it is strongest, and add up to twice its amplitude.
  std::vector<Track> tracks(bins.size());
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    spectra.look(frame * plan.hopSamples);
    for (std::size_t n = 0; n < bins.size(); ++n) {
      const Bin& bin = bins[n];
      const double step = std::clamp(
          static_cast<double>(bin.index) * spectra.cyclesPerBin() + bin.offsetMoment / bin.energy,
          0.0, 0.5);
      const double phase =
          bin.peakPhase + step * static_cast<double>((frame - bin.peakFrame) * plan.hopSamples);
      tracks[n].points.push_back({static_cast<float>(step * plan.sampleRate),
                                  std::sqrt(spectra.powers()[bin.index]) / 2,
                                  static_cast<float>(phase - std::rint(phase))});
    }
  }
  return tracks;
}

}  // namespace crossconv
