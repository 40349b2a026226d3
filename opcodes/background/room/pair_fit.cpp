#include "background/room/pair_fit.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "background/room/misfit.hpp"

namespace crossconv {
namespace {

// The sum says little until the sides are near, and the sides must have the last word.
constexpr int kFirstSumRound = 2;
constexpr int kLastSumRound = 10;
constexpr int kMostRounds = 16;
constexpr double kCloseEnough = 0.02;
constexpr double kWorthAnotherDraw = 0.035;
constexpr unsigned kMostDraws = 4;
// Beyond the seeds of a room's other channels.
constexpr unsigned kSeedStep = 16;
constexpr double kAlike = 0.3;

// The correlation of a pair's tails in one octave. It sets the level of the tail in their sum. A
// room's correlation changes as it decays, so the level is moved until the sum's T20 is right.
class Likeness {
 public:
  Likeness(const DecayCurve& left, const DecayCurve& right, const DecayCurve& sum, Count joinBin,
           Count clarityBin) {
    const double a = left.energyFrom(joinBin);
    const double b = right.energyFrom(joinBin);
    measured_ = (sum.energyFrom(joinBin) - a - b) / (2 * std::sqrt(a * b) + 1e-60);
    // As far as moves the sum's clarity by three quarters of a decibel.
    const double share = sum.energyFrom(joinBin) / sum.energyFrom(std::min(clarityBin, joinBin));
    mostDb_ = std::min(10 * std::log10(1 + 0.19 / share), 4.0);
  }

  [[nodiscard]] double value() const { return (1 + measured_) * std::pow(10, louderDb_ / 10) - 1; }

  /// `error` is above 0 if the sum dies too soon. Whether it has come to rest.
  bool improve(double error) {
    if (std::abs(error) < kCloseEnough) return true;
    const double step = std::clamp(10 * error, -0.6, 0.6);
    const double before = std::exchange(louderDb_, std::clamp(louderDb_ + step, -mostDb_, mostDb_));
    return before == louderDb_;
  }

 private:
  double measured_ = 0, mostDb_ = 0, louderDb_ = 0;
};

// The lowest octave is often noise, and measures very differently on the two sides. Unlike losses
// there would turn the phases of the octaves above apart with every loop, until the sum cancels.
void shareLowestDecay(NetworkDesign& left, NetworkDesign& right) {
  if (std::max(std::abs(left.likeness[1]), std::abs(left.likeness[2])) < kAlike) return;
  const double shared = std::sqrt(left.decayDbPerSecond[0] * right.decayDbPerSecond[0]);
  for (NetworkDesign* side : {&left, &right}) {
    side->levelDb[0] += 10 * std::log10(shared / std::exchange(side->decayDbPerSecond[0], shared));
  }
}

}  // namespace

PairFit::PairFit(const TailFit& left, const TailFit& right,
                 const std::vector<double>& sumOfResponses)
    : left_(left), right_(right) {
  for (const Energies& energies : octaveEnergies(sumOfResponses, left.sampleRate_)) {
    sums_.emplace_back(energies);
  }
}

// How the sides' correlation wanders is a matter of chance, which another seed may mend.
PairFit::Networks PairFit::networks(const std::atomic<bool>& abandoned) const {
  const unsigned seed = left_.firstGuess_.seed;
  Draw best = fit(seed, abandoned);
  const bool isRoom = best.networks[0].misfitDb + best.networks[1].misfitDb <= 2 * kMostMisfitDb;
  for (unsigned n = 1; isRoom && n < kMostDraws && best.error > kWorthAnotherDraw; ++n) {
    const Draw draw = fit(seed + n * kSeedStep, abandoned);
    if (draw.error < best.error) best = draw;
  }
  return best.networks;
}

PairFit::Draw PairFit::fit(unsigned seed, const std::atomic<bool>& abandoned) const {
  const double rate = left_.sampleRate_;
  const Count clarityBin =
      (left_.headEnd_ - left_.headSamples_ + std::lround(0.08 * rate)) / samplesPerBin(rate);
  std::vector<Likeness> likenesses;
  likenesses.reserve(sums_.size());
  for (std::size_t octave = 0; octave < sums_.size(); ++octave) {
    likenesses.emplace_back(left_.targets_[octave].curve, right_.targets_[octave].curve,
                            sums_[octave], left_.joinBin_, clarityBin);
  }
  Draw draw{{TailFit::Network{left_.firstGuess_}, TailFit::Network{right_.firstGuess_}}};
  auto& [left, right] = draw.networks;
  left.design.seed = right.design.seed = seed;
  const auto pairUp = [&](NetworkDesign& a, NetworkDesign& b) {
    for (std::size_t octave = 0; octave < likenesses.size(); ++octave) {
      a.likeness[octave] = b.likeness[octave] = likenesses[octave].value();
    }
    shareLowestDecay(a, b);
  };
  pairUp(left.design, right.design);
  std::vector<double> sum;
  std::vector<double> other;
  for (int round = 0; round < kMostRounds && !abandoned; ++round) {
    bool isClose = left_.improve(left, sum);
    isClose &= right_.improve(right, other);
    if (round >= kFirstSumRound) {
      sum.resize(std::min(sum.size(), other.size()));
      std::transform(sum.begin(), sum.end(), other.begin(), sum.begin(), std::plus<>());
      const std::vector<Energies> energies = octaveEnergies(sum, rate);
      draw.error = 0;
      for (int octave = 1; octave + 1 < static_cast<int>(energies.size()); ++octave) {
        const double error =
            std::log(DecayCurve(energies[octave]).fallOfT20() / sums_[octave].fallOfT20());
        if (round <= kLastSumRound) isClose &= likenesses[octave].improve(error);
        if (octave >= kOctaveOf250Hz && octave <= kOctaveOf4kHz) {
          draw.error = std::max(draw.error, std::abs(error));
        }
      }
    }
    pairUp(left.design, right.design);
    if (isClose && round >= kFirstSumRound) break;
  }
  return draw;
}

}  // namespace crossconv
