#include "dsp/stage/own_sound.hpp"

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr Count kBlockSamples = SpillPath::kBlockSamples;
constexpr Count kStepsPerHop = 8;
constexpr Count kHopsPerRound = 3;
// 80 dB over full scale: the analysis squares products of samples, as floats.
constexpr double kLargestAnalysed = 1e4;

}  // namespace

OwnSound::Input::Input(const Framing& framing, Arena& arena)
    : cleaned(arena.take<float>(framing.frameSamples + framing.hopSamples)),
      spectrum(framing, arena),
      finder(framing, arena),
      presence(framing) {}

OwnSound::OwnSound(const Settings& settings, Arena& arena)
    : framing_(settings.sampleRate),
      fullScale_(settings.fullScale),
      perFullScale_(1 / settings.fullScale),
      inputs_{{{framing_, arena}, {framing_, arena}}},
      scratch_(arena.take<float>(framing_.frameSamples)) {}

void OwnSound::reset() {
  for (Input& input : inputs_) {
    std::fill_n(input.cleaned, framing_.frameSamples + framing_.hopSamples, 0.0F);
    input.finder.reset();
  }
}

void OwnSound::process(double* out1, double* out2, const double* in1, const double* in2,
                       Count count) {
  const FlushDenormals flush;
  auto& [first, second] = inputs_;
  Chunk own1;
  Chunk own2;
  for (Count done = 0; done < count;) {
    const Count size = std::min(count - done, kBlockSamples - position_ % kBlockSamples);
    const double peak1 = clean(first, own1, in1 + done, size);
    const double peak2 = clean(second, own2, in2 + done, size);
    std::copy_n(own1.begin(), size, out1 + done);
    std::copy_n(own2.begin(), size, out2 + done);
    first.presence.hearPeaks(peak1, peak2);
    second.presence.hearPeaks(peak2, peak1);
    done += size;
    position_ += size;
    if (position_ % kBlockSamples == 0) endBlock();
  }
}

double OwnSound::clean(Input& input, Chunk& own, const double* in, Count count) {
  const float* spill = input.spill.data() + position_ % kBlockSamples;
  float* cleaned = input.cleaned + framing_.frameSamples + position_;
  double peak = 0;
  for (Count i = 0; i < count; ++i) {
    own[i] = guard_(in[i]) - fullScale_ * spill[i];
    const double scaled = std::clamp(own[i] * perFullScale_, -kLargestAnalysed, kLargestAnalysed);
    cleaned[i] = static_cast<float>(scaled);
    peak = std::max(peak, std::abs(scaled));
  }
  return peak;
}

void OwnSound::endBlock() {
  if (position_ == framing_.hopSamples) {
    for (Input& input : inputs_) {
      std::copy_n(input.cleaned + position_, framing_.frameSamples, input.cleaned);
    }
    position_ = 0;
    ++hops_;
  }
  for (Count i = 0; i < 2; ++i) {
    Input& input = inputs_[i];
    const Input& other = inputs_[1 - i];
    input.presence.pass(kBlockSamples);
    input.spill = input.path.predict(other.cleaned + framing_.frameSamples + position_);
  }
  const Count stepSamples = framing_.hopSamples / kStepsPerHop;
  if (hops_ >= 2 && position_ % stepSamples == 0) work(position_ / stepSamples);
}

void OwnSound::work(Count step) {
  auto& [first, second] = inputs_;
  // The two directions end their rounds in different hops.
  const Count turn = hops_ % kHopsPerRound;
  if (step < 2) {
    inputs_[step].spectrum.analyse(inputs_[step].cleaned, scratch_);
  } else if (step == 2) {
    first.presence.hearFrame(first.spectrum, second.spectrum, first.path.powerGain());
    second.presence.hearFrame(second.spectrum, first.spectrum, second.path.powerGain());
  } else if (step == 3) {
    first.finder.observe(first.spectrum, second.spectrum);
    second.finder.observe(second.spectrum, first.spectrum);
  } else if (turn < 2) {
    Input& input = inputs_[turn];
    if (step == 4) input.finder.gatherErrors(scratch_);
    if (step == 5) input.finder.gatherWeights(scratch_);
    if (step == 6) input.finder.adjust(input.path);
  }
}

}  // namespace crossconv
