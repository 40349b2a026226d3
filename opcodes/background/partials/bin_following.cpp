#include <algorithm>

#include "background/partials/analysis.hpp"
#include "background/partials/spectra.hpp"

namespace crossconv {
namespace {

// A Hann window spreads a steady tone this many bins to either side.
constexpr Count kLobeBins = 2;
constexpr double kSteady = 1e-4;
// So that rounding does not choose among the equal frames of a steady tone.
constexpr float kClearlyStronger = 1.01F;

struct Bin {
  Count index = 0;
  Count framesAbove = 0;
  double energy = 0;
  /// The frequency that the phase shows, as an offset from the bin's, and the weights of its mean.
  double offsetMoment = 0;
  double offsetWeight = 0;
  float lastPower = 0;
  float lastPhase = 0;
  float peakPower = 0;
  float peakPhase = 0;
  Count peakFrame = 0;
  /// In cycles per sample.
  double step = 0;
};

void observe(Bin& bin, const Spectra& spectra, const AnalysisPlan& plan, Count frame) {
  const float power = spectra.powers()[bin.index];
  const float phase = spectra.phase(bin.index);
  const auto hop = static_cast<double>(plan.hopSamples);
  const double centre = static_cast<double>(bin.index) * spectra.cyclesPerBin();
  const double gained = phase - bin.lastPhase - centre * hop;
  // The frames of an attack are loud in every bin, but say nothing of its frequency.
  const double change = (power - bin.lastPower) / (power + bin.lastPower + 1e-30);
  const double weight = std::sqrt(std::min(power, bin.lastPower)) / (kSteady + change * change);
  bin.offsetMoment += weight * (gained - std::rint(gained)) / hop;
  bin.offsetWeight += weight;
  bin.lastPower = power;
  bin.lastPhase = phase;
  bin.energy += power;
  bin.framesAbove += power >= plan.weakestPower ? 1 : 0;
  if (power <= kClearlyStronger * bin.peakPower) return;
  bin.peakPower = power;
  bin.peakPhase = phase;
  bin.peakFrame = frame;
}

// The bins of one tone must have one frequency and one phase, or they would beat. So a bin takes
// those of a stronger one that hears nearly the same, the more readily if it lies in that tone's
// lobe.
void joinNeighbours(std::vector<Bin>& strongestFirst, double cyclesPerBin) {
  for (auto bin = strongestFirst.begin(); bin != strongestFirst.end(); ++bin) {
    const auto leads = [&](const Bin& other) {
      const double binsAway = std::abs(other.step / cyclesPerBin - static_cast<double>(bin->index));
      return std::abs(other.step - bin->step) < cyclesPerBin * (binsAway < kLobeBins ? 1 : 0.25);
    };
    const auto leader = std::find_if(strongestFirst.begin(), bin, leads);
    bin->step = leader->step;
    bin->peakPhase = leader->peakPhase;
    bin->peakFrame = leader->peakFrame;
  }
}

}  // namespace

std::vector<Track> followBins(const SeamedSamples& sound, const AnalysisPlan& plan) {
  // A fixed bin comes nearer to the source if it is shown no invented past.
  SeamedSamples cutAhead = sound;
  for (Seam& seam : cutAhead.seams) seam.backward.clear();
  Spectra spectra(cutAhead, plan.windowSamples, 1);
  std::vector<Bin> bins(spectra.binCount() - 2);
  for (std::size_t n = 0; n < bins.size(); ++n) bins[n].index = static_cast<Count>(n) + 1;
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    spectra.look(frame * plan.hopSamples);
    for (Bin& bin : bins) observe(bin, spectra, plan, frame);
  }
  const auto isBrief = [&](const Bin& bin) {
    return bin.framesAbove < std::max<Count>(1, plan.fewestFrames);
  };
  bins.erase(std::remove_if(bins.begin(), bins.end(), isBrief), bins.end());
  std::stable_sort(bins.begin(), bins.end(),
                   [](const Bin& a, const Bin& b) { return a.energy > b.energy; });
  bins.resize(std::min<std::size_t>(bins.size(), plan.mostPartials));
  for (Bin& bin : bins) {
    const double centre = static_cast<double>(bin.index) * spectra.cyclesPerBin();
    bin.step = std::clamp(centre + bin.offsetMoment / (bin.offsetWeight + 1e-100), 0.0, 0.5);
  }
  joinNeighbours(bins, spectra.cyclesPerBin());

  // The bins of one tone add up to twice its amplitude.
  std::vector<Track> tracks(bins.size());
  for (Track& track : tracks) track.points.reserve(plan.frameCount);
  for (Count frame = 0; frame < plan.frameCount && !plan.abandoned; ++frame) {
    spectra.look(frame * plan.hopSamples);
    for (std::size_t n = 0; n < bins.size(); ++n) {
      const Bin& bin = bins[n];
      const double phase =
          bin.peakPhase + bin.step * static_cast<double>((frame - bin.peakFrame) * plan.hopSamples);
      tracks[n].points.push_back({static_cast<float>(bin.step * plan.sampleRate),
                                  std::sqrt(spectra.powers()[bin.index]) / 2,
                                  static_cast<float>(phase - std::rint(phase))});
    }
  }
  return tracks;
}

}  // namespace crossconv
