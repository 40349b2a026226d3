#include "background/room/misfit.hpp"

#include <algorithm>
#include <numeric>

#include "background/partials/spectra.hpp"
#include "dsp/reverb/octaves.hpp"

namespace crossconv {
namespace {

// Windows hold about as many cycles in each octave, so that noise scatters alike in all.
constexpr Count kBinsPerWindowAt1kHz = 16;
constexpr int kOctaveOf8kHz = kOctaveOf4kHz + 1;
// What lies this far under the loudest window, or the loudest octave, is not compared.
constexpr double kQuietWindow = 1e-3;
constexpr double kQuietOctave = 1e-2;

std::vector<double> windowsOf(const Energies& energies, Count first, Count width, Count end) {
  std::vector<double> windows(divideRoundingUp(end - first, width));
  for (Count bin = first; bin < static_cast<Count>(energies.size()); ++bin) {
    windows[(bin - first) / width] += energies[bin];
  }
  return windows;
}

}  // namespace

double envelopeErrorDb(const std::vector<Energies>& room, const std::vector<Energies>& hybrid,
                       Count joinBin) {
  const int last = std::min(kOctaveOf8kHz, static_cast<int>(room.size()) - 1);
  PerOctave totals{};
  for (int octave = 1; octave <= last; ++octave) {
    totals[octave] = std::accumulate(room[octave].begin(), room[octave].end(), 0.0);
  }
  const double loudest = *std::max_element(totals.begin(), totals.end());
  const auto end = static_cast<Count>(std::max(room[0].size(), hybrid[0].size()));
  double sumDb = 0;
  // As if a few windows were right, so that a trace of a tail is no failure.
  double count = 8;
  for (int octave = 1; octave <= last; ++octave) {
    if (totals[octave] <= kQuietOctave * loudest) continue;
    const Count width = (kBinsPerWindowAt1kHz << kOctaveOf1kHz) >> std::max(octave, kOctaveOf250Hz);
    const std::vector<double> whole = windowsOf(room[octave], 0, width, end);
    const double quiet = kQuietWindow * *std::max_element(whole.begin(), whole.end());
    const std::vector<double> real = windowsOf(room[octave], joinBin, width, end);
    const std::vector<double> ours = windowsOf(hybrid[octave], joinBin, width, end);
    for (std::size_t n = 0; n < real.size(); ++n) {
      if (std::max(real[n], ours[n]) < quiet) continue;
      sumDb += std::abs(10 * std::log10((real[n] + quiet / 10) / (ours[n] + quiet / 10)));
      ++count;
    }
  }
  return sumDb / count;
}

double ringingDb(const std::vector<double>& response, Count start, double sampleRate) {
  // The mean power of noise lies this far above its mean in dB, whatever its envelope.
  constexpr double kOfNoiseDb = 2.5;
  // Lower down, a small room has modes of its own.
  constexpr double kLowestHz = 350;
  const std::vector<float> tail(response.begin() + start, response.end());
  const auto energyOf = [](const auto& x) {
    return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
  };
  if (energyOf(tail) < kQuietOctave * energyOf(response)) return 0;
  Spectra spectra(tail, nearestPowerOfTwo(std::lround(3 * sampleRate)), 1);
  spectra.look(0);
  const double binsPerHz = 1 / (spectra.cyclesPerBin() * sampleRate);
  const Count end = std::min<Count>(spectra.binCount(), std::lround(8000 * binsPerHz));
  double sumDb = 0;
  double weights = 1e-30;
  for (Count first = std::lround(kLowestHz * binsPerHz); first + first / 5 < end;
       first += first / 5) {
    const Count width = first / 5;
    double power = 0;
    double decibels = 0;
    for (Count bin = first; bin < first + width; ++bin) {
      power += spectra.powers()[bin] + 1e-30;
      decibels += 10 * std::log10(spectra.powers()[bin] + 1e-30);
    }
    const auto bins = static_cast<double>(width);
    sumDb += std::sqrt(power) * (10 * std::log10(power / bins) - decibels / bins);
    weights += std::sqrt(power);
  }
  return std::max(0.0, sumDb / weights - kOfNoiseDb);
}

}  // namespace crossconv
