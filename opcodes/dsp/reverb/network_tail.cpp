#include "dsp/reverb/network_tail.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "dsp/reverb/block_glide.hpp"

namespace crossconv {
namespace {

// As shares of the mean delay.
constexpr double kShortestLoop = 0.6;
constexpr double kLongestLoop = 1.4;
constexpr double kDiffuserSpans[] = {1.0 / 5, 1.0 / 9, 1.0 / 21};
// What full damping adds at 4 kHz. It grows in proportion to the frequency.
constexpr double kFullDampingDbPerSecond = 120;
// The lowest octave's level would otherwise hold down to 0 Hz, where no room has sound.
constexpr double kRumbleHz = 25;
// While a control moves, larger steps in the filters would be heard.
constexpr Count kSamplesPerTuning = 32;
constexpr unsigned kOddLanes = 0xAAAA;
constexpr double kMostLikeness = 0.98;
constexpr double kDeepestCutDb = 80;

bool isPrime(Count n) {
  for (Count divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return n > 1;
}

// The quantile of the way that a sample has left to go, for loops of evenly spread lengths.
double wayLeft(double share) {
  if (share <= kShortestLoop) return share;
  return kLongestLoop - std::sqrt(2 * (kLongestLoop - kShortestLoop) * (1 - share));
}

double decayDbPerSecond(const NetworkDesign& design, const TailControls& controls, int octave) {
  const double damping = controls.damping * controls.damping * kFullDampingDbPerSecond;
  return design.decayDbPerSecond[octave] / controls.decay + damping * octaveCentreHz(octave) / 4000;
}

// Twins have the even lanes in common, and oppose the odd ones.
PerOctave entryLevelsDb(const NetworkDesign& design, Count lane) {
  PerOctave levels = design.levelDb;
  for (int octave = 0; octave < kOctaves; ++octave) {
    const double likeness = std::clamp(design.likeness[octave], -kMostLikeness, kMostLikeness);
    levels[octave] += 10 * std::log10(lane % 2 == 0 ? 1 + likeness : 1 - likeness);
  }
  return levels;
}

PerOctave entryCutsDb(const NetworkDesign& design, double decay) {
  const auto shares = headSharesAt(decay);
  PerOctave cuts{};
  for (int octave = 0; octave < kOctaves; ++octave) {
    for (std::size_t version = 0; version < shares.size(); ++version) {
      cuts[octave] += shares[version] * design.headCutsDb[version][octave];
    }
    cuts[octave] = std::min(cuts[octave], kDeepestCutDb);
  }
  return cuts;
}

}  // namespace

NetworkTail::NetworkTail(const NetworkDesign& design)
    : entryGains_(design.sampleRate), loopGains_(design.sampleRate), design_(design) {
  // The engine's own numbers are the same on every system; the distributions' are not.
  std::mt19937 random(design.seed);
  const double mean = design.meanDelaySeconds * design.sampleRate;
  const auto somewhereIn = [&](Count lane) {
    return (static_cast<double>(lane) + 0.1 + 0.8 * std::ldexp(random(), -32)) / kLanes;
  };
  std::array<LaneCounts, std::size(kDiffuserSpans)> diffusers{};
  LaneCounts loops{};
  Count loop = 0;
  for (Count lane = 0; lane < kLanes; ++lane) {
    // Odd multiples shuffle the lanes, so that long and short delays meet.
    for (Count stage = 0; stage < static_cast<Count>(diffusers.size()); ++stage) {
      diffusers[stage][lane] = std::lround(mean * kDiffuserSpans[stage] *
                                           somewhereIn((lane * (7 - 2 * stage) + 3) % kLanes));
    }
    const double share = kShortestLoop + (kLongestLoop - kShortestLoop) * somewhereIn(lane);
    loop = std::max<Count>(loop + 1, std::lround(mean * share));
    while (!isPrime(loop)) ++loop;
    loops[lane] = loop;
  }
  const unsigned signs = random() ^ (design.isMirrored ? kOddLanes : 0);
  LaneCounts entries{};
  for (Count lane = 0; lane < kLanes; ++lane) {
    const Count late = std::lround(mean * wayLeft((static_cast<double>(lane) + 0.5) / kLanes));
    entries[lane] = design.startSamples + late;
    entryGains_.setLane(lane, entryLevelsDb(design, lane), (signs >> lane & 1U) != 0, late);
    loopGains_.setLane(lane, {}, (signs >> (kLanes + lane) & 1U) != 0, loops[lane]);
  }
  entries_ = LaneDelays(entries, LaneDelays::Inputs::oneForAll);
  for (std::size_t n = 0; n < diffusers.size(); ++n) diffusers_[n] = LaneDelays(diffusers[n]);
  loops_ = LaneDelays(loops);
  longestLoop_ = loops.back();
  longestStep_ = std::min(kLaneSamples, loops.front());
  tune(tuned_);
}

Count NetworkTail::hiddenSamples() const { return design_.startSamples + 2 * longestLoop_; }

double NetworkTail::ringSeconds(const TailControls& controls) const {
  const double loudestDb = *std::max_element(design_.levelDb.begin(), design_.levelDb.end());
  double longest = 0;
  for (int octave = 0; octave < kOctaves; ++octave) {
    const double fallDb = 60 + (design_.levelDb[octave] - loudestDb) / 2;
    longest = std::max(longest, fallDb / decayDbPerSecond(design_, controls, octave));
  }
  return static_cast<double>(hiddenSamples()) / design_.sampleRate + longest;
}

void NetworkTail::tune(const TailControls& controls) {
  tuned_ = controls;
  LaneEqualiser::Rates dbPerSample{};
  for (int octave = 0; octave < kOctaves; ++octave) {
    dbPerSample[octave] =
        static_cast<float>(decayDbPerSecond(design_, controls, octave) / design_.sampleRate);
  }
  const double cutDecay = std::min(controls.decay, 1.0);
  if (std::exchange(cutDecay_, cutDecay) != cutDecay) {
    entryGains_.setCuts(entryCutsDb(design_, cutDecay));
  }
  entryGains_.setLosses(dbPerSample, 1);
  loopGains_.setLosses(dbPerSample, 1 - controls.freeze);
}

void NetworkTail::process(double* out, const double* input, const TailControls& controls,
                          Count count) {
  const TailControls before = tuned_;
  const bool moves = controls.decay != before.decay || controls.damping != before.damping ||
                     controls.freeze != before.freeze;
  const Count step = moves ? std::min(longestStep_, kSamplesPerTuning) : longestStep_;
  for (Count done = 0; done < count; done += step) {
    const Count n = std::min(step, count - done);
    if (moves) {
      const double left = static_cast<double>(count - done - n) / static_cast<double>(count);
      tune({controls.decay + left * (before.decay - controls.decay),
            controls.damping + left * (before.damping - controls.damping),
            controls.freeze + left * (before.freeze - controls.freeze)});
    }
    takeInput(input + done, 1 - tuned_.freeze, n);
    circulate(out + done, n);
  }
}

void NetworkTail::takeInput(const double* input, double inputGain, Count count) {
  float* gated = entries_.inputs().of[0];
  const Ramp gate{inputGain_, (inputGain - inputGain_) / static_cast<double>(count)};
  const double speed = 2 * kPi * kRumbleHz / design_.sampleRate;
  for (Count n = 0; n < count; ++n) {
    double sample = input[n];
    for (double& rumble : rumble_) sample -= (rumble = (1 - speed) * rumble + speed * sample);
    gated[n] = static_cast<float>(gate[n] * sample);
  }
  inputGain_ = inputGain;
  entries_.written(count);
}

void NetworkTail::circulate(double* out, Count count) {
  alignas(64) float scratch[kLanes][kLaneSamples];
  Rows equalised;
  std::copy_n(scratch, kLanes, equalised.of);

  entryGains_.process(equalised, entries_.outputs(), count);
  entries_.advance(count);
  Rows fresh = equalised;
  for (LaneDelays& diffuser : diffusers_) {
    laneKernels().scatter(diffuser.inputs(), fresh, count);
    diffuser.written(count);
    fresh = diffuser.outputs();
    diffuser.advance(count);
  }

  float mix[kLaneSamples];
  loopGains_.process(equalised, loops_.outputs(), count);
  laneKernels().scatterSum(loops_.inputs(), mix, fresh, equalised, count);
  loops_.written(count);
  loops_.advance(count);
  std::copy_n(mix, count, out);
}

}  // namespace crossconv
