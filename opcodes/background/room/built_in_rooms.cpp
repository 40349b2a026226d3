#include "background/room/built_in_rooms.hpp"

#include <random>

#include "dsp/core/two_pole.hpp"

namespace crossconv {
namespace {

using Samples = std::vector<double>;

constexpr double kRate = 48000;
constexpr double kFirstEchoesPerSecond = 400;

struct Band {
  double upperHz, gain;
  /// How far its decay time has gone from the middle's towards the bass's, and the treble's.
  double bass, treble;
};
constexpr Band kBands[] = {{35, 0, 1, 0},        {250, 1, 1, 0},      {1500, 1, 0, 0},
                           {4000, 0.9, 0, 0.25}, {8000, 0.7, 0, 0.6}, {16000, 0.45, 0, 1}};

// Ever more echoes, as in any enclosure, and ever weaker ones, so that the power is level.
Samples echoesOf(const RoomRecipe& recipe, std::mt19937& random) {
  // The engine's own numbers are the same on every system; the distributions' are not.
  const auto uniform = [&] { return std::ldexp(random(), -32); };
  const double longest = recipe.decaySeconds * std::max(recipe.bassFactor, 1.0);
  Samples echoes(std::lround(1.2 * longest * kRate));
  for (auto n = static_cast<std::size_t>(recipe.gapSeconds * kRate); n < echoes.size(); ++n) {
    const double mixed = static_cast<double>(n) / kRate / recipe.mixingSeconds;
    const double density = std::min(kFirstEchoesPerSecond / kRate + std::pow(mixed, 4), 1.0);
    if (uniform() >= density) continue;
    const double first = uniform();
    echoes[n] = (first - uniform()) / std::sqrt(density);
  }
  return echoes;
}

// Forwards and backwards, so that the bands between two of these sum to the input.
Samples below(double hz, Samples samples) {
  for (int pass = 0; pass < 2; ++pass) {
    TwoPole<double> filter;
    filter.tune(hz / kRate);
    for (double& sample : samples) sample = filter.next(sample).low;
    std::reverse(samples.begin(), samples.end());
  }
  return samples;
}

std::vector<float> sideOf(const RoomRecipe& recipe, std::mt19937& random) {
  const Samples echoes = echoesOf(recipe, random);
  Samples reverb(echoes.size()), lower(echoes.size());
  for (const Band& band : kBands) {
    const double seconds = recipe.decaySeconds * std::pow(recipe.bassFactor, band.bass) *
                           std::pow(recipe.trebleFactor, band.treble);
    const double kept = std::pow(0.001, 1 / (seconds * kRate));
    const Samples upper = below(band.upperHz, echoes);
    double level = band.gain;
    for (std::size_t n = 0; n < reverb.size(); ++n) {
      reverb[n] += (level *= kept) * (upper[n] - lower[n]);
    }
    lower = upper;
  }
  const double energy = dotProduct(reverb.data(), reverb.data(), static_cast<Count>(reverb.size()));
  // The share is meant for the middle of the spectrum, and the reverb lacks the top.
  constexpr double kReverbBandwidth = 0.25;
  const double gain = std::sqrt(kReverbBandwidth * (1 - recipe.directShare) / energy);
  std::vector<float> side(reverb.size());
  for (std::size_t n = 0; n < side.size(); ++n) side[n] = static_cast<float>(gain * reverb[n]);
  side[0] = static_cast<float>(std::sqrt(recipe.directShare));
  return side;
}

}  // namespace

Sound generateRoom(const RoomRecipe& recipe) {
  std::mt19937 random(std::lround(100 * recipe.decaySeconds));
  Sound sound;
  sound.sampleRate = kRate;
  for (int side = 0; side < 2; ++side) sound.channels.push_back(sideOf(recipe, random));
  return sound;
}

}  // namespace crossconv
