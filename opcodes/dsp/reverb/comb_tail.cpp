#include "dsp/reverb/comb_tail.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/reverb/octaves.hpp"

namespace crossconv {
namespace {

constexpr double kAllpassSeconds = 0.006;
constexpr double kAllpassGain = 0.85;
constexpr double kOctavesOfFullDamping = 3;
// Without a loss at each turn, a tail would grow for as long as a tone is held.
constexpr double kMostFeedback = 0.995;
constexpr double kTuningSeconds = 0.03;

Count samplesIn(double seconds, double sampleRate) {
  return std::max<Count>(1, std::lround(seconds * sampleRate));
}

}  // namespace

CombTail::CombTail(const CombDesign& design)
    : design_(design),
      head_(design.head, design.sampleRate),
      allpassSamples_(samplesIn(kAllpassSeconds, design.sampleRate)),
      allpass_(allpassSamples_) {
  for (std::size_t n = 0; n < combs_.size(); ++n) {
    combs_[n].samples = samplesIn(CombDesign::kDelaysSeconds[n], design.sampleRate);
    combs_[n].line = DelayLine<double>(combs_[n].samples);
  }
  waitSamples_ = std::max<Count>(0, design.startSamples - combs_.front().samples);
  waiting_ = DelayLine<double>(waitSamples_ + 1);
  tuning_ = tuningAt({});
}

Count CombTail::hiddenSamples() const {
  return head_.hiddenSamples() + waitSamples_ + 2 * combs_.back().samples;
}

double CombTail::ringSeconds(const TailControls& controls) const {
  const double turns = -3 / std::log10(feedbackAt(controls));
  return static_cast<double>(hiddenSamples()) / design_.sampleRate +
         turns * CombDesign::kDelaysSeconds.back();
}

double CombTail::feedbackAt(const TailControls& controls) const {
  const double chosen = controls.combFeedback > 0 ? controls.combFeedback : design_.feedback;
  return std::min(std::pow(chosen, 1 / controls.decay), kMostFeedback);
}

CombTail::Tuning CombTail::tuningAt(const TailControls& controls) const {
  const double cutoffHz = (controls.combCutoffHz > 0 ? controls.combCutoffHz : design_.cutoffHz) *
                          std::exp2(-kOctavesOfFullDamping * controls.damping);
  // The low-pass's loss in dB goes with pole / (1 - pole)^2, which the decay divides.
  const double chosenPole = std::exp(-2 * kPi * cutoffHz / design_.sampleRate);
  const double loss = chosenPole / std::pow(1 - chosenPole, 2) / controls.decay;
  const double pole = 2 * loss / (2 * loss + 1 + std::sqrt(4 * loss + 1));
  const double thawed = 1 - controls.freeze;
  const double cutDb = std::max(0.0, 1 / controls.decay - 1) * design_.headCutDb;
  return {1 - thawed * (1 - feedbackAt(controls)), thawed * pole, thawed, amplitudeOfDb(-cutDb)};
}

void CombTail::process(double* out, const double* input, const TailControls& controls,
                       Count count) {
  double head[kReverbBlock];
  head_.process(head, input, count);
  const Tuning wanted = tuningAt(controls);
  const double speed = std::min(1.0, 1 / (kTuningSeconds * design_.sampleRate));
  for (Count n = 0; n < count; ++n) {
    tuning_.feedback += speed * (wanted.feedback - tuning_.feedback);
    tuning_.pole += speed * (wanted.pole - tuning_.pole);
    tuning_.inputGain += speed * (wanted.inputGain - tuning_.inputGain);
    tuning_.cutGain += speed * (wanted.cutGain - tuning_.cutGain);
    waiting_.push(tuning_.inputGain * head[n]);
    const double entering = tuning_.cutGain * waiting_.ago(waitSamples_ + 1);
    double sum = 0;
    for (Comb& comb : combs_) {
      const double echo = tuning_.feedback * comb.line.ago(comb.samples);
      comb.lowpassed = echo + tuning_.pole * (comb.lowpassed - echo);
      comb.line.push(entering + comb.lowpassed);
      sum += comb.lowpassed;
    }
    const double passed = allpass_.ago(allpassSamples_) - kAllpassGain * sum;
    allpass_.push(sum + kAllpassGain * passed);
    out[n] = design_.gain * passed;
  }
}

}  // namespace crossconv
