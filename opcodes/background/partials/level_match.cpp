#include "background/partials/level_match.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dsp/partials/oscillator_bank.hpp"

namespace crossconv {
namespace {

using Samples = std::vector<float>;

constexpr double kMostFrameGain = 2;
constexpr double kMostOverallGain = 4;
constexpr float kCeiling = 0.99F;

// Each sample belongs to the two frames around it, as amplitudes do.
template <class Visit>
void forEachShare(const Partials& partials, Count channel, const Samples& samples, Visit visit) {
  const double perStep = 1 / static_cast<double>(partials.hopSamples());
  auto sample = samples.begin();
  for (Count frame = 0; sample != samples.end(); ++frame) {
    const Blend blend = partials.blend(channel, frame);
    for (Count step = 0; step < partials.hopSamples() && sample != samples.end(); ++step) {
      const double part = static_cast<double>(step) * perStep;
      visit(*sample++, frame, blend.isStep ? blend.at(static_cast<float>(part)) : part);
    }
  }
}

std::vector<double> frameEnergies(const Partials& partials, Count channel, const Samples& samples) {
  std::vector<double> energies(partials.frameCount());
  forEachShare(partials, channel, samples, [&](double sample, Count frame, double next) {
    const double power = sample * sample;
    energies[frame] += (1 - next) * power;
    energies[frame + 1] += next * power;
  });
  return energies;
}

// The share of a frame's power that the player fades out near half the sample rate.
double fadedShare(const Partials& partials, Count channel, Count frame) {
  const Partials::Slots slots = partials.slots(channel, frame);
  const auto stepPerHz = static_cast<float>(1 / partials.sampleRate());
  double whole = 1e-30;
  double faded = 0;
  for (Count slot = 0; slot < partials.frame(channel, frame).width; ++slot) {
    const float room =
        (kSilentStep - slots.hz[slot] * stepPerHz) / (kSilentStep - kHighestFullStep);
    const float gain = std::clamp(room, 0.0F, 1.0F);
    const float power = slots.amplitude[slot] * slots.amplitude[slot];
    whole += power;
    faded += power * (1 - gain * gain);
  }
  return faded / whole;
}

}  // namespace

Samples playSines(const Partials& partials, Count channel, Count length) {
  Arena measuring;
  [[maybe_unused]] const OscillatorBank probe(measuring);
  Samples memory(measuring.usedBytes() / sizeof(float));
  Arena arena(memory.data());
  OscillatorBank bank(arena);
  Samples out(length);
  for (Count at = 0; at < length; at += kBankBlock) {
    bank.addTo(out.data() + at, partials, channel, static_cast<double>(at) / partials.hopSamples(),
               {partials.sampleRate(), 1, 1, {0, 0, 0}}, nullptr,
               std::min(kBankBlock, length - at));
  }
  return out;
}

void matchLevel(Partials& partials, Count channel, const Samples& source, bool frameByFrame) {
  const Samples played = playSines(partials, channel, static_cast<Count>(source.size()));
  const std::vector<double> wanted = frameEnergies(partials, channel, source);
  std::vector<double> reached = frameEnergies(partials, channel, played);
  if (partials.residual(channel, 0) != nullptr) {
    forEachShare(partials, channel, source, [&](double /*sample*/, Count frame, double next) {
      reached[frame] += (1 - next) * partials.frame(channel, frame).residualPower;
      reached[frame + 1] += next * partials.frame(channel, frame + 1).residualPower;
    });
  }
  std::vector<double> gains(wanted.size(), 1);
  double energy = 0;
  for (std::size_t frame = 0; frame < gains.size(); ++frame) {
    // What is left out on purpose must not be made up for.
    reached[frame] += wanted[frame] * fadedShare(partials, channel, static_cast<Count>(frame));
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
  forEachShare(partials, channel, played, [&](double sample, Count frame, double /*next*/) {
    const double peak = std::abs(sample) * std::max(gains[frame], gains[frame + 1]);
    if (peak <= kCeiling) return;
    for (const Count near : {frame, frame + 1}) cuts[near] = std::min(cuts[near], kCeiling / peak);
  });
  for (std::size_t frame = 0; frame < gains.size(); ++frame) gains[frame] *= cuts[frame];
  partials.scale(channel, gains);
}

}  // namespace crossconv
