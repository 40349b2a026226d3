#include "background/room/tail_fit.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "background/room/misfit.hpp"

namespace crossconv {
namespace {

constexpr double kLongestDecaySeconds = 30;
constexpr double kShortestDecaySeconds = 0.05;
// Loops as long in all as the decay time give modes that overlap, so that none rings alone.
constexpr double kLoopsPerDecayTime = 15;
constexpr double kShortestMeanDelaySeconds = 0.04;
constexpr double kLongestMeanDelaySeconds = 0.16;

constexpr double kTrialFallDb = 48;
constexpr double kLongestTrialSeconds = 10;
constexpr int kMostRounds = 14;
constexpr double kCloseEnoughDb = 0.08;
constexpr double kCloseEnoughDecay = 0.006;
// An octave that mostly measures its neighbours' sound cannot be corrected, and must not run away.
constexpr double kMostLevelCorrectionDb = 15;
constexpr double kMostDecayCorrection = 1.6;
constexpr double kMostHeadCorrection = 2.5;
constexpr int kMostHeadRounds = 6;
constexpr double kCloseEnoughShortDecay = 0.04;
constexpr double kWidestLevelSpanDb = 90;
constexpr double kT20Tolerance = 0.015;

}  // namespace

TailFit::TailFit(const std::vector<double>& response, double sampleRate, Count headEnd,
                 Count headSamples, unsigned seed, const TailFit* left)
    : sampleRate_(sampleRate),
      headEnd_(headEnd),
      headSamples_(headSamples),
      joinBin_(headEnd / samplesPerBin(sampleRate)),
      energies_(octaveEnergies(response, sampleRate)),
      ringingDb_(ringingDb(response, headEnd, sampleRate)) {
  const double binsPerSecond = sampleRate / static_cast<double>(samplesPerBin(sampleRate));
  for (const Energies& energies : energies_) {
    const DecayCurve curve(energies);
    const Count lateEnd = curve.firstBinBelow(std::min(curve.dbAt(joinBin_) - 15, -35.0));
    const double dbPerSecond = std::clamp(curve.fallBetween(joinBin_, lateEnd) * binsPerSecond,
                                          60 / kLongestDecaySeconds, 60 / kShortestDecaySeconds);
    targets_.push_back({curve, lateEnd, dbPerSecond, 0, 0});
  }

  // Air absorbs more with every octave, and no room rings far longer at 63 Hz than at 125 Hz.
  for (int octave = kOctaveOf4kHz + 1; octave < static_cast<int>(targets_.size()); ++octave) {
    doubt(octave, 0.8 * targets_[octave - 1].dbPerSecond);
  }
  doubt(0, 0.5 * targetNear(1).dbPerSecond);

  double slowest = 60 / kShortestDecaySeconds;
  for (int octave = 0; octave < kOctaves; ++octave) {
    const double dbPerSecond = firstGuess_.decayDbPerSecond[octave] =
        targetNear(octave).dbPerSecond;
    if (octave >= kOctaveOf250Hz && octave <= kOctaveOf4kHz)
      slowest = std::min(slowest, dbPerSecond);
  }
  firstGuess_.sampleRate = sampleRate;
  firstGuess_.startSamples = headEnd;
  firstGuess_.meanDelaySeconds =
      std::clamp(60 / targetNear(kOctaveOf1kHz).dbPerSecond / kLoopsPerDecayTime,
                 kShortestMeanDelaySeconds, kLongestMeanDelaySeconds);
  firstGuess_.seed = seed;
  if (left != nullptr) {
    firstGuess_.seed = left->firstGuess_.seed;
    firstGuess_.meanDelaySeconds = left->firstGuess_.meanDelaySeconds;
    firstGuess_.isMirrored = true;
  }
  trialSamples_ = headEnd + std::lround(sampleRate * std::min(0.3 + kTrialFallDb / slowest,
                                                              kLongestTrialSeconds));

  const Count fadeSamples = std::lround(firstGuess_.riseSeconds() * sampleRate);
  head_ = response;
  head_.resize(headEnd + fadeSamples);
  for (Count n = 0; n < fadeSamples; ++n) {
    head_[headEnd + n] *= std::sqrt(1 - smoothStep(static_cast<double>(n) / fadeSamples));
  }

  std::vector<double> ringing = head_;
  ringing.resize(head_.size() + std::lround(0.1 * sampleRate));
  const std::vector<Energies> ofHead = octaveEnergies(ringing, sampleRate);
  for (std::size_t octave = 0; octave < targets_.size(); ++octave) {
    Target& target = targets_[octave];
    const double wanted = target.credibility * target.curve.energyFrom(joinBin_);
    target.fadeEnergy =
        std::accumulate(ofHead[octave].begin() + joinBin_, ofHead[octave].end(), 0.0);
    target.energy = std::max(wanted - target.fadeEnergy, 0.1 * wanted) + 1e-30;
  }
  guessLevels();
}

void TailFit::doubt(int octave, double slowestDbPerSecond) {
  Target& target = targets_[octave];
  target.credibility = std::min(1.0, target.dbPerSecond / slowestDbPerSecond);
  target.dbPerSecond /= target.credibility;
}

const TailFit::Target& TailFit::targetNear(int octave) const {
  return targets_[std::min<std::size_t>(octave, targets_.size() - 1)];
}

std::vector<double> TailFit::play(std::vector<double> hybrid, Tail& tail,
                                  const TailControls& controls, Count samples) {
  hybrid.resize(divideRoundingUp(samples, kReverbBlock) * kReverbBlock);
  double click[kReverbBlock] = {1};
  for (double* block = hybrid.data(); block < &hybrid.back(); block += kReverbBlock) {
    double late[kReverbBlock];
    tail.process(late, click, controls, kReverbBlock);
    click[0] = 0;
    for (Count n = 0; n < kReverbBlock; ++n) block[n] += late[n];
  }
  return hybrid;
}

double TailFit::missingDb(const Target& target, const DecayCurve& hybrid) const {
  const double reached = hybrid.energyFrom(joinBin_);
  const double ofTail = std::max(reached - target.fadeEnergy, 0.1 * reached) + 1e-30;
  return 10 * std::log10(target.energy / ofTail);
}

// The logarithm of the factor by which the tail should decay faster. The late slope decides, as
// far as that keeps T20 right. In a dry room T20 lies in the head, and the tail hardly moves it.
double TailFit::speedUp(const Target& target, const DecayCurve& hybrid) const {
  if (target.credibility < 1) return 0;
  const double reach = std::max(smoothStep((target.curve.dbAt(joinBin_) + 25) / 20), 0.1);
  const double byT20 = std::log(target.curve.fallOfT20() / hybrid.fallOfT20());
  const double byLate = std::log(target.curve.fallBetween(joinBin_, target.lateEndBin) /
                                 hybrid.fallBetween(joinBin_, target.lateEndBin));
  return std::clamp(byLate, (byT20 - kT20Tolerance) / reach, (byT20 + kT20Tolerance) / reach);
}

void TailFit::guessLevels() {
  NetworkDesign& design = firstGuess_;
  // With flat gains, the network's output has this power density at its start.
  const double density = 2 / (design.meanDelaySeconds * sampleRate_ * sampleRate_);
  for (int octave = 0; octave < kOctaves; ++octave) {
    const Target& target = targetNear(octave);
    const double bandwidthHz = octaveLowerEdgeHz(static_cast<int>(&target - targets_.data()));
    const double meanLifeSamples = sampleRate_ * 10 / (std::log(10.0) * target.dbPerSecond);
    design.levelDb[octave] =
        10 * std::log10(target.energy / (density * bandwidthHz * meanLifeSamples));
  }
  const double loudestDb = *std::max_element(design.levelDb.begin(), design.levelDb.end());
  for (double& level : design.levelDb) level = std::max(level, loudestDb - kWidestLevelSpanDb);
}

bool TailFit::improve(Network& network, std::vector<double>& hybrid) const {
  NetworkDesign& design = network.design;
  const NetworkDesign& start = firstGuess_;
  NetworkTail trial(design);
  hybrid = play(head_, trial, {}, trialSamples_);
  const std::vector<Energies> energies = octaveEnergies(hybrid, sampleRate_);
  network.misfitDb = envelopeErrorDb(energies_, energies, joinBin_) + ringingDb_;
  bool isClose = true;
  for (int octave = 0; octave < static_cast<int>(targets_.size()); ++octave) {
    const DecayCurve curve(energies[octave]);
    const double faster = std::clamp(speedUp(targets_[octave], curve), -0.2, 0.2);
    const double louderDb = missingDb(targets_[octave], curve);
    // A level that is far off would mislead the decay.
    const double trust = 0.8 / (1 + louderDb * louderDb);
    double& decay = design.decayDbPerSecond[octave];
    const double before = decay;
    decay = std::clamp(decay * std::exp(trust * faster),
                       start.decayDbPerSecond[octave] / kMostDecayCorrection,
                       start.decayDbPerSecond[octave] * kMostDecayCorrection);
    double& level = design.levelDb[octave];
    level = std::clamp(level + louderDb + 10 * std::log10(decay / before),
                       start.levelDb[octave] - kMostLevelCorrectionDb,
                       start.levelDb[octave] + kMostLevelCorrectionDb);
    const bool matters = octave > 0 && octave < kOctaves - 1;
    isClose &=
        !matters || (std::abs(louderDb) < kCloseEnoughDb && std::abs(faster) < kCloseEnoughDecay);
  }
  return isClose;
}

TailFit::Network TailFit::network(const std::atomic<bool>& abandoned) const {
  Network network{firstGuess_};
  std::vector<double> hybrid;
  for (int round = 0; round < kMostRounds && !abandoned; ++round) {
    if (improve(network, hybrid)) break;
  }
  return network;
}

PerOctave TailFit::cutsAtLateSlope(double speed) const {
  const double headSeconds = static_cast<double>(headSamples_) / sampleRate_;
  PerOctave cutsDb{};
  for (int octave = 0; octave < kOctaves; ++octave) {
    cutsDb[octave] = (speed - 1) * targetNear(octave).dbPerSecond * headSeconds;
  }
  return cutsDb;
}

std::vector<std::vector<double>> TailFit::headsOfCombs() const {
  const FasterHead faster(head_, sampleRate_, headEnd_ - headSamples_, headSamples_);
  std::vector<std::vector<double>> heads;
  heads.reserve(kHeadSpeeds.size());
  for (const double speed : kHeadSpeeds) heads.push_back(faster.cutBy(cutsAtLateSlope(speed)));
  return heads;
}

std::vector<std::vector<double>> TailFit::fitHeads(NetworkDesign& design) const {
  const FasterHead faster(head_, sampleRate_, headEnd_ - headSamples_, headSamples_);
  std::vector<std::vector<double>> heads{head_};
  for (std::size_t version = 1; version < kHeadSpeeds.size(); ++version) {
    design.headCutsDb[version] = cutsAtLateSlope(kHeadSpeeds[version]);
    improveCuts(design, faster, version);
    heads.push_back(faster.cutBy(design.headCutsDb[version]));
  }
  return heads;
}

// A room seldom starts on its late slope, and each decay is another draw of noise.
void TailFit::improveCuts(NetworkDesign& design, const FasterHead& faster,
                          std::size_t version) const {
  const double speed = kHeadSpeeds[version];
  const Count samples = static_cast<Count>(head_.size()) +
                        std::lround(static_cast<double>(trialSamples_ - headEnd_) / speed);
  TailControls controls;
  controls.decay = 1 / speed;
  const PerOctave start = design.headCutsDb[version];
  NetworkDesign trial = design;
  PerOctave& cuts = trial.headCutsDb[version];
  PerOctave leastErrors;
  leastErrors.fill(HUGE_VAL);
  bool isClose = false;
  for (int round = 0; round < kMostHeadRounds && !isClose; ++round) {
    NetworkTail tail(trial);
    const std::vector<Energies> energies =
        octaveEnergies(play(faster.cutBy(cuts), tail, controls, samples), sampleRate_);
    isClose = true;
    for (int octave = 0; octave < static_cast<int>(targets_.size()); ++octave) {
      const double error = std::log(speed * targets_[octave].curve.fallOfT20() /
                                    DecayCurve(energies[octave]).fallOfT20());
      if (std::abs(error) < leastErrors[octave]) {
        leastErrors[octave] = std::abs(error);
        design.headCutsDb[version][octave] = cuts[octave];
      }
      const double step = std::clamp(0.9 * error * speed / (speed - 1), -0.3, 0.3);
      cuts[octave] = std::clamp(cuts[octave] * std::exp(step), start[octave] / kMostHeadCorrection,
                                start[octave] * kMostHeadCorrection);
      isClose &= octave < kOctaveOf250Hz || octave > kOctaveOf4kHz ||
                 std::abs(error) < kCloseEnoughShortDecay;
    }
  }
}

// The feedback gives the decay at 500 Hz, the cutoff that at 4 kHz, and the gain the energy
// between.
CombDesign TailFit::combs() const {
  CombDesign design;
  design.sampleRate = sampleRate_;
  design.startSamples = headEnd_;
  design.head.assign(head_.begin() + headEnd_ - headSamples_, head_.end());
  design.headCutDb = cutsAtLateSlope(2)[kOctaveOf1kHz];
  const auto turnGain = [this](int octave) {
    return amplitudeOfDb(-targetNear(octave).dbPerSecond * CombDesign::kMeanDelaySeconds);
  };
  design.feedback = turnGain(kOctaveOf1kHz - 1);
  const double lowpassPower =
      std::min(std::pow(turnGain(kOctaveOf4kHz) / design.feedback, 2), 0.999);
  const double angle = std::min(2 * kPi * 4000 / sampleRate_, kPi);
  const double middle = (1 - lowpassPower * std::cos(angle)) / (1 - lowpassPower);
  const double pole = 1 / (middle + std::sqrt(middle * middle - 1));
  design.cutoffHz = -std::log(pole) * sampleRate_ / (2 * kPi);

  for (int round = 0; round < 3; ++round) {
    CombTail trial(design);
    const std::vector<Energies> hybrid =
        octaveEnergies(play(head_, trial, {}, trialSamples_), sampleRate_);
    double sumDb = 0;
    double loudestDb = -kWidestLevelSpanDb;
    for (int octave = kOctaveOf250Hz; octave <= kOctaveOf4kHz; ++octave) {
      const Target& target = targetNear(octave);
      const double louderDb = missingDb(target, DecayCurve(hybrid[&target - targets_.data()]));
      sumDb += louderDb;
      loudestDb = std::max(loudestDb, -louderDb);
    }
    // On average right, but no octave far too loud.
    design.gain *=
        amplitudeOfDb(std::min(sumDb / (kOctaveOf4kHz - kOctaveOf250Hz + 1), 6 - loudestDb));
  }
  return design;
}

}  // namespace crossconv
