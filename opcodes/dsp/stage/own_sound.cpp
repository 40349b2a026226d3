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

OwnSound::Channel::Channel(const Framing& framing, Arena& arena)
    : cleaned(arena.take<float>(framing.frameSamples + framing.hopSamples)),
      spectrum(framing, arena),
      finder(framing, arena) {}

OwnSound::OwnSound(const Settings& settings, Arena& arena)
    : framing_(settings.sampleRate),
      fullScale_(settings.fullScale),
      perFullScale_(1 / settings.fullScale),
      inputs_{{{framing_, arena}, {framing_, arena}}},
      scratch_(arena.take<float>(framing_.frameSamples)) {
  if (!settings.mayHaveSides) return;
  for (auto& side : sides_) side.emplace(framing_, arena);
}

void OwnSound::reset() {
  const auto empty = [this](Channel& channel) {
    std::fill_n(channel.cleaned, framing_.frameSamples + framing_.hopSamples, 0.0F);
    channel.finder.reset();
  };
  for (Input& input : inputs_) empty(input);
  for (auto& side : sides_) {
    if (side) empty(*side);
  }
}

void OwnSound::process(SoundOut out1, SoundOut out2, SoundIn in1, SoundIn in2, Count count) {
  const FlushDenormals flush;
  auto& [first, second] = inputs_;
  hasSides_ = in1.side != nullptr;
  Chunk own1;
  Chunk own2;
  for (Count done = 0; done < count;) {
    const Count size = std::min(count - done, kBlockSamples - position_ % kBlockSamples);
    const double peak1 = clean(first, own1, in1.mid + done, size);
    const double peak2 = clean(second, own2, in2.mid + done, size);
    std::copy_n(own1.begin(), size, out1.mid + done);
    std::copy_n(own2.begin(), size, out2.mid + done);
    first.presence.hearPeaks(peak1, peak2);
    second.presence.hearPeaks(peak2, peak1);
    if (hasSides_) {
      clean(*sides_[0], own1, in1.side + done, size);
      clean(*sides_[1], own2, in2.side + done, size);
      std::copy_n(own1.begin(), size, out1.side + done);
      std::copy_n(own2.begin(), size, out2.side + done);
    }
    done += size;
    position_ += size;
    if (position_ % kBlockSamples == 0) endBlock();
  }
}

double OwnSound::clean(Channel& input, Chunk& own, const double* in, Count count) {
  const float* spill = input.spill.data() + position_ % kBlockSamples;
  float* cleaned = input.cleaned + framing_.frameSamples + position_;
  guard_.copy(own.data(), in, count);
  for (Count i = 0; i < count; ++i) own[i] -= fullScale_ * spill[i];
  for (Count i = 0; i < count; ++i) {
    cleaned[i] =
        static_cast<float>(std::clamp(own[i] * perFullScale_, -kLargestAnalysed, kLargestAnalysed));
  }
  return std::min(largestOf(own.data(), count) * perFullScale_, kLargestAnalysed);
}

void OwnSound::endBlock() {
  if (position_ == framing_.hopSamples) {
    const auto advance = [this](Channel& channel) {
      std::copy_n(channel.cleaned + position_, framing_.frameSamples, channel.cleaned);
    };
    for (Count i = 0; i < 2; ++i) {
      advance(inputs_[i]);
      if (hasSides_) advance(*sides_[i]);
    }
    position_ = 0;
    ++hops_;
    hopBeganWithSides_ = hasSides_;
  }
  for (Count i = 0; i < 2; ++i) {
    Input& input = inputs_[i];
    const float* other = inputs_[1 - i].cleaned + framing_.frameSamples + position_;
    input.presence.pass(kBlockSamples);
    input.spill = input.path.predict(other);
    if (hasSides_) sides_[i]->spill = sides_[i]->path.predict(other);
  }
  if (hops_ < 2) return;
  const Count stepSamples = framing_.hopSamples / kStepsPerHop;
  if (position_ % stepSamples == 0) work(position_ / stepSamples);
  // The sides' steps lie between those of the mids.
  const Count between = stepSamples / 2 / kBlockSamples * kBlockSamples;
  if (hasSides_ && hopBeganWithSides_ && position_ % stepSamples == between) {
    findSpill(position_ / stepSamples, {&*sides_[0], &*sides_[1]});
  }
}

void OwnSound::work(Count step) {
  auto& [first, second] = inputs_;
  if (step == 2) {
    first.presence.hearFrame(first.spectrum, second.spectrum, first.path.powerGain());
    second.presence.hearFrame(second.spectrum, first.spectrum, second.path.powerGain());
  }
  findSpill(step, {&first, &second});
}

void OwnSound::findSpill(Count step, std::array<Channel*, 2> channels) {
  // The two directions end their rounds in different hops.
  const Count turn = hops_ % kHopsPerRound;
  if (step < 2) {
    channels[step]->spectrum.analyse(channels[step]->cleaned, scratch_);
  } else if (step == 3) {
    channels[0]->finder.observe(channels[0]->spectrum, inputs_[1].spectrum);
    channels[1]->finder.observe(channels[1]->spectrum, inputs_[0].spectrum);
  } else if (turn < 2) {
    Channel& channel = *channels[turn];
    if (step == 4) channel.finder.gatherErrors(scratch_);
    if (step == 5) channel.finder.gatherWeights(scratch_);
    if (step == 6) channel.finder.adjust(channel.path);
  }
}

}  // namespace crossconv
