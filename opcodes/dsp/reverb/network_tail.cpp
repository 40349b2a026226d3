#include "dsp/reverb/network_tail.hpp"

#include <algorithm>
#include <random>

#include "dsp/reverb/ramp.hpp"
#include "dsp/simd/kernels.hpp"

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
constexpr Count kSamplesPerTuning = 16;
constexpr unsigned kOddLanes = 0xAAAA;
constexpr double kMostLikeness = 0.98;
// Signs that the matrix spreads evenly over all lanes. With any others, one loop's echo stands out.
constexpr unsigned kOutputSigns = 0x7888;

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

}  // namespace

NetworkTail::NetworkTail(const NetworkDesign& design)
    : design_(design), entryGains_(design.sampleRate), loopGains_(design.sampleRate) {
  // The engine's own numbers are the same on every system; the distributions' are not.
  std::mt19937 random(design.seed);
  const double mean = design.meanDelaySeconds * design.sampleRate;
  const auto somewhereIn = [&](Count lane) {
    return (static_cast<double>(lane) + 0.1 + 0.8 * std::ldexp(random(), -32)) / kLanes;
  };
  Count loop = 0;
  for (Count lane = 0; lane < kLanes; ++lane) {
    entrySamples_[lane] = std::lround(mean * wayLeft((static_cast<double>(lane) + 0.5) / kLanes));
    // Odd multiples shuffle the lanes, so that long and short delays meet.
    for (Count stage = 0; stage < static_cast<Count>(diffusers_.size()); ++stage) {
      const Count delay = std::lround(mean * kDiffuserSpans[stage] *
                                      somewhereIn((lane * (7 - 2 * stage) + 3) % kLanes));
      diffusers_[stage].samples[lane] = delay;
      diffusers_[stage].lines[lane] = DelayLine<float>(delay + kReverbBlock);
    }
    const double share = kShortestLoop + (kLongestLoop - kShortestLoop) * somewhereIn(lane);
    loop = std::max<Count>(loop + 1, std::lround(mean * share));
    while (!isPrime(loop)) ++loop;
    loops_.samples[lane] = loop;
    loops_.lines[lane] = DelayLine<float>(loop);
  }
  signs_ = random() ^ (design.isMirrored ? kOddLanes : 0);
  for (int octave = 0; octave < kOctaves; ++octave) {
    const double likeness = std::clamp(design.likeness[octave], -kMostLikeness, kMostLikeness);
    twinSharesDb_[0][octave] = 10 * std::log10(1 + likeness);
    twinSharesDb_[1][octave] = 10 * std::log10(1 - likeness);
  }
  longestStep_ = std::min(kLaneSamples, loops_.samples[0]);
  input_ = DelayLine<float>(design.startSamples + entrySamples_.back() + kReverbBlock);
  tune(tuned_);
}

Count NetworkTail::hiddenSamples() const {
  return design_.startSamples + 2 * loops_.samples.back();
}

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
  PerOctave dbPerSample{};
  for (int octave = 0; octave < kOctaves; ++octave) {
    dbPerSample[octave] = decayDbPerSecond(design_, controls, octave) / design_.sampleRate;
  }
  for (Count lane = 0; lane < kLanes; ++lane) {
    PerOctave entryDb{};
    PerOctave loopDb{};
    for (int octave = 0; octave < kOctaves; ++octave) {
      const auto lossDb = [&](Count samples) {
        return std::min(dbPerSample[octave] * static_cast<double>(samples),
                        LaneEqualiser::kSafeSpanDb);
      };
      entryDb[octave] =
          design_.levelDb[octave] + twinSharesDb_[lane % 2][octave] - lossDb(entrySamples_[lane]);
      loopDb[octave] = (controls.freeze - 1) * lossDb(loops_.samples[lane]);
    }
    entryGains_.setGains(lane, entryDb, (signs_ >> lane & 1U) != 0);
    loopGains_.setGains(lane, loopDb, (signs_ >> (kLanes + lane) & 1U) != 0);
  }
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
    processStep(out + done, input + done, 1 - tuned_.freeze, n);
  }
}

void NetworkTail::processStep(double* out, const double* input, double inputGain, Count count) {
  float gated[kLaneSamples];
  const Ramp gate{inputGain_, (inputGain - inputGain_) / static_cast<double>(count)};
  const double rumbleSpeed = 2 * kPi * kRumbleHz / design_.sampleRate;
  for (Count n = 0; n < count; ++n) {
    double sample = input[n];
    for (double& rumble : rumble_) sample -= (rumble += rumbleSpeed * (sample - rumble));
    gated[n] = static_cast<float>(gate[n] * sample);
  }
  inputGain_ = inputGain;
  input_.write(gated, count);
  for (Count lane = 0; lane < kLanes; ++lane) {
    input_.read(fresh_.rows[lane], design_.startSamples + entrySamples_[lane] + count, count);
  }
  entryGains_.process(fresh_, count);

  for (Delays& diffuser : diffusers_) {
    laneKernels().scatter(fresh_, count);
    for (Count lane = 0; lane < kLanes; ++lane) {
      diffuser.lines[lane].write(fresh_.rows[lane], count);
      diffuser.lines[lane].read(fresh_.rows[lane], diffuser.samples[lane] + count, count);
    }
  }

  for (Count lane = 0; lane < kLanes; ++lane) {
    loops_.lines[lane].read(returning_.rows[lane], loops_.samples[lane], count);
  }
  loopGains_.process(returning_, count);
  for (Count lane = 0; lane < kLanes; ++lane) {
    kernels().add(fresh_.rows[lane], returning_.rows[lane], count);
  }
  laneKernels().scatter(fresh_, count);
  for (Count lane = 0; lane < kLanes; ++lane) loops_.lines[lane].write(fresh_.rows[lane], count);

  float sum[kLaneSamples] = {};
  for (Count lane = 0; lane < kLanes; ++lane) {
    const float weight = (kOutputSigns >> lane & 1U) != 0 ? -0.25F : 0.25F;
    for (Count n = 0; n < count; ++n) sum[n] += weight * fresh_.rows[lane][n];
  }
  std::copy_n(sum, count, out);
}

}  // namespace crossconv
