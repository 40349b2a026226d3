#include "background/room/decay_curve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace crossconv {
namespace {

constexpr double kTiny = 1e-40;
constexpr Count kBinsPerStep = 10;
// In dB per bin. It ends a curve that cannot be continued.
constexpr double kAbruptFall = 3;
// A reverberation time of two minutes: anything slower is no decay.
constexpr double kSlowestFall = 0.001;

double dbOf(double energy) { return 10 * std::log10(energy + kTiny); }
double energyOf(double decibels) { return std::pow(10, decibels / 10); }

struct Line {
  double startDb = 0;
  double fall = 0;

  [[nodiscard]] double dbAt(double x) const { return startDb - fall * x; }
  [[nodiscard]] double reaches(double decibels) const { return (startDb - decibels) / fall; }
  /// The energy under the line from `x` on.
  [[nodiscard]] double energyFrom(double x) const {
    return energyOf(dbAt(x)) * 10 / (fall * std::log(10.0));
  }
};

template <class Function>
Line fitLine(Count first, Count last, Function dbAt) {
  if (last <= first) return {};
  const double middle = static_cast<double>(first + last) / 2;
  double sum = 0;
  double moment = 0;
  double spread = 0;
  for (Count x = first; x <= last; ++x) {
    const double offset = static_cast<double>(x) - middle;
    const double decibels = dbAt(x);
    sum += decibels;
    moment += offset * decibels;
    spread += offset * offset;
  }
  const double fall = -moment / spread;
  return {sum / static_cast<double>(last - first + 1) + fall * middle, fall};
}

double meanBetween(const Energies& energies, Count first, Count end) {
  return std::accumulate(energies.begin() + first, energies.begin() + end, 0.0) /
         static_cast<double>(end - first);
}

struct Ending {
  Count bin;
  double noise;
  Line line;
};

// Fits the last stretch that stands clear of the noise, and then looks for the noise behind it.
Ending findEnding(const Energies& energies) {
  const auto bins = static_cast<Count>(energies.size());
  std::vector<double> stepsDb;
  for (Count bin = 0; bin + kBinsPerStep <= bins; bin += kBinsPerStep) {
    stepsDb.push_back(dbOf(meanBetween(energies, bin, bin + kBinsPerStep)));
  }
  Ending ending{bins, 0, {}};
  const auto peak = std::max_element(stepsDb.begin(), stepsDb.end());
  const auto firstStepBelow = [&](double decibels) {
    const auto isAbove = [&](double step) { return step >= decibels; };
    return peak - stepsDb.begin() + std::count_if(peak, stepsDb.end(), isAbove);
  };
  const Count lastTenth = bins - std::max<Count>(1, bins / 10);
  Count noiseStart = lastTenth;
  for (int round = 0; round < 3; ++round) {
    const double floor = meanBetween(energies, noiseStart, bins);
    const Count last = firstStepBelow(dbOf(floor) + 8) - 1;
    const Count first = std::max<Count>(std::min(firstStepBelow(dbOf(floor) + 28), last - 3),
                                        peak - stepsDb.begin());
    const Line inSteps = fitLine(first, last, [&](Count step) { return stepsDb[step]; });
    const Line line{inSteps.dbAt(-0.5), inSteps.fall / kBinsPerStep};
    if (line.fall < kSlowestFall) break;
    const auto binAt = [&](double decibels, Count latest) {
      return static_cast<Count>(std::clamp<double>(line.reaches(decibels), 0, latest));
    };
    // In a file that ends early, the floor is the decay itself and no noise.
    const double decayInFloor =
        (line.energyFrom(noiseStart) - line.energyFrom(bins)) / (bins - noiseStart);
    ending = {binAt(dbOf(floor) + 3, lastTenth), std::max(0.0, floor - decayInFloor), line};
    noiseStart = binAt(dbOf(floor) - 8, lastTenth);
  }
  return ending;
}

}  // namespace

DecayCurve::DecayCurve(const Energies& energies) {
  const Ending ending = findEnding(energies);
  const bool continues = ending.line.fall > 0;
  fallBeyond_ = continues ? ending.line.fall : kAbruptFall;
  remaining_.assign(ending.bin + 1, continues ? ending.line.energyFrom(ending.bin) + kTiny : kTiny);
  double sum = remaining_.back();
  for (Count bin = ending.bin - 1; bin >= 0; --bin) {
    sum += energies[bin] - ending.noise;
    remaining_[bin] = std::max(sum, remaining_[bin + 1]);
  }
}

double DecayCurve::energyFrom(Count bin) const {
  const Count beyond = bin - static_cast<Count>(remaining_.size()) + 1;
  if (beyond <= 0) return remaining_[bin];
  return remaining_.back() * energyOf(-fallBeyond_ * static_cast<double>(beyond));
}

double DecayCurve::dbAt(Count bin) const {
  return 10 * std::log10(energyFrom(bin) / remaining_.front() + kTiny);
}

Count DecayCurve::firstBinBelow(double decibels) const {
  const double energy = remaining_.front() * energyOf(decibels);
  const auto found = std::partition_point(remaining_.begin(), remaining_.end(),
                                          [&](double left) { return left >= energy; });
  const Count bin = found - remaining_.begin();
  if (found != remaining_.end()) return bin;
  return bin + static_cast<Count>((dbAt(bin - 1) - decibels) / fallBeyond_);
}

double DecayCurve::fallBetween(Count firstBin, Count lastBin) const {
  const Line line =
      fitLine(firstBin, std::max(lastBin, firstBin + 1), [this](Count bin) { return dbAt(bin); });
  return std::max(line.fall, kSlowestFall);
}

double DecayCurve::fallOfT20() const { return fallBetween(firstBinBelow(-5), firstBinBelow(-25)); }

}  // namespace crossconv
