#include "dsp/stage/own_sound.hpp"

#include "dsp/core/denormals.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

constexpr Count kStepsPerHop = 8;
constexpr Count kHopsPerRound = 3;
// 80 dB over full scale: the analysis squares products of samples, as floats.
constexpr float kLargestAnalysed = 1e4F;
// The share of the direct sound that cancelling may leave at any moment: -30 dB.
constexpr double kUncancelled = 0.001;
constexpr double kProofSeconds = 10;
// Just over what recordings reach on headphones, where the output is made of the players.
constexpr double kSpillLead = 0.002, kReturnLead = 0.0028;
// A howl takes the output over, and leaves few bins that could show a lead.
constexpr double kHowlLead = 0.001;
constexpr double kLastingShare = 0.45;

}  // namespace

OwnSound::Channel::Channel(const Framing& framing, Arena& arena)
    : cleaned(arena.take<float>(framing.frameSamples + framing.hopSamples)),
      spectrum(framing, arena),
      finder(framing, arena),
      hum(framing),
      offset(framing) {}

OwnSound::OwnSound(const Settings& settings, Arena& arena)
    : framing_(settings.sampleRate),
      fullScale_(settings.fullScale),
      perFullScale_(1 / settings.fullScale),
      inputs_{{{framing_, arena}, {framing_, arena}}},
      played_(arena.take<float>(framing_.frameSamples + framing_.hopSamples)),
      playedSpectrum_(framing_, arena),
      playedRecent_(framing_),
      scratch_(arena.take<float>(framing_.frameSamples)) {
  if (!settings.mayHaveSides) return;
  for (auto& side : sides_) side.emplace(framing_, arena);
}

void OwnSound::reset() {
  const auto empty = [this](Channel& channel) {
    std::fill_n(channel.cleaned, framing_.frameSamples + framing_.hopSamples, 0.0F);
    channel.spectrum.reset();
    channel.finder.reset();
  };
  std::fill_n(played_, framing_.frameSamples + framing_.hopSamples, 0.0F);
  playedSpectrum_.reset();
  for (Input& input : inputs_) {
    empty(input);
    input.bass.reset();
  }
  for (auto& side : sides_) {
    if (side) empty(*side);
  }
}

CROSSCONV_WIDE void OwnSound::process(SoundOut out1, SoundOut out2, SoundIn in1, SoundIn in2,
                                      LeftRight<const double> played, Count count) {
  const FlushDenormals flush;
  auto& [first, second] = inputs_;
  hasSides_ = in1.side != nullptr;
  Chunk own1;
  Chunk own2;
  for (Count done = 0; done < count;) {
    const Count size = std::min(count - done, kStageBlockSamples - position_ % kStageBlockSamples);
    // First, as an output may be a loudspeaker's memory too.
    double playedPeak = 0;
    if (played.left != nullptr) {
      for (Count i = 0; i < size; ++i)
        own1[i] = (played.left[done + i] + played.right[done + i]) / 2;
      guard_.copy(own1.data(), own1.data(), size);
      playedPeak = record(played_, own1.data(), 0, size);
    }
    const double peak1 = clean(first, own1, in1.mid + done, size);
    const double peak2 = clean(second, own2, in2.mid + done, size);
    std::copy_n(own1.begin(), size, out1.mid + done);
    std::copy_n(own2.begin(), size, out2.mid + done);
    first.presence.hearPeaks(peak1, peak2, playedPeak);
    second.presence.hearPeaks(peak2, peak1, playedPeak);
    if (hasSides_) {
      clean(*sides_[0], own1, in1.side + done, size);
      clean(*sides_[1], own2, in2.side + done, size);
      std::copy_n(own1.begin(), size, out1.side + done);
      std::copy_n(own2.begin(), size, out2.side + done);
    }
    done += size;
    position_ += size;
    if (position_ % kStageBlockSamples == 0) endBlock();
  }
}

double OwnSound::clean(Channel& input, Chunk& own, const double* in, Count count) {
  const Count first = position_ % kStageBlockSamples;
  guard_.copy(own.data(), in, count);
  if (hops_ + position_ == 0) {
    input.offset.startAt(own[0] * perFullScale_);
  }
  for (Count i = 0; i < count; ++i) own[i] -= fullScale_ * input.foreign[first + i];
  // The analysis is blind to an offset, but would hear it being taken away.
  const double peak =
      record(input.cleaned, own.data(), static_cast<float>(input.offset.centre()), count);
  if (input.offset.isFound()) {
    for (Count i = 0; i < count; ++i) own[i] -= fullScale_ * input.offset.at(first + i);
  }
  return peak;
}

double OwnSound::record(float* frame, const double* samples, float centre, Count count) const {
  float* to = frame + framing_.frameSamples + position_;
  const double scale = perFullScale_;
  for (Count i = 0; i < count; ++i) {
    const auto sample = static_cast<float>(samples[i] * scale);
    to[i] = std::min(std::max(sample, -kLargestAnalysed), kLargestAnalysed);
  }
  return largestOf(to, count, centre);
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
    std::copy_n(played_ + position_, framing_.frameSamples, played_);
    position_ = 0;
    ++hops_;
    hopBeganWithSides_ = hasSides_;
  }
  for (Count i = 0; i < 2; ++i) {
    const auto predict = [&, now = framing_.frameSamples + position_](Channel& channel) {
      const float* block = channel.cleaned + now - kStageBlockSamples;
      channel.offset.hear(block);
      channel.foreign = channel.path.predict(inputs_[1 - i].cleaned + now);
      channel.hum.next(block, static_cast<float>(channel.offset.centre()), channel.foreign);
    };
    inputs_[i].presence.passBlock();
    predict(inputs_[i]);
    if (hasSides_) predict(*sides_[i]);
  }
  if (hops_ < 2) return;
  const Count stepSamples = framing_.hopSamples / kStepsPerHop;
  if (position_ % stepSamples == 0) work(position_ / stepSamples);
  // The sides' steps lie between those of the mids.
  const Count between = stepSamples / 2 / kStageBlockSamples * kStageBlockSamples;
  if (hasSides_ && hopBeganWithSides_ && position_ % stepSamples == between) {
    findSpill(position_ / stepSamples, {&*sides_[0], &*sides_[1]});
  }
}

void OwnSound::work(Count step) {
  findSpill(step, {&inputs_[0], &inputs_[1]});
  if (step < 2) {
    Input& input = inputs_[step];
    input.recent.hear(input.spectrum);
    input.bass.hear(input.cleaned + framing_.hopSamples);
  }
  // The finders rest in the last hop of a round.
  if (step / 2 == 2 && hops_ % kHopsPerRound == 2) inputs_[step % 2].bass.measure();
  if (step == 1) {
    playedSpectrum_.analyse(played_, scratch_);
    playedRecent_.hear(playedSpectrum_);
  }
  if (step == 2) judgeFrame();
  if (step != 7) return;
  for (Count i = 0; i < 2; ++i) {
    Leaks& leaks = inputs_[i].presence.leaks;
    leaks.spill.observe(inputs_[i].recent, inputs_[1 - i].recent);
    leaks.loudspeakers.observe(inputs_[i].recent, playedRecent_);
  }
}

void OwnSound::judgeFrame() {
  const Leaks& one = inputs_[0].presence.leaks;
  const Leaks& two = inputs_[1].presence.leaks;
  const auto isProved = [this](Count& end, double lead, double provingLead) {
    if (lead > (hops_ < end ? kLastingShare : 1) * provingLead) {
      end = hops_ + framing_.hopsIn(kProofSeconds);
    }
    return hops_ < end;
  };
  const bool spills = isProved(spillProofEnd_, Leak::leadOf(one.spill, two.spill), kSpillLead);
  const bool returns =
      isProved(returnProofEnd_, Leak::leadOf(one.loudspeakers, two.loudspeakers),
               Leak::howlsIn(one.loudspeakers, two.loudspeakers) ? kHowlLead : kReturnLead);
  for (Count i = 0; i < 2; ++i) {
    Input& input = inputs_[i];
    input.presence.hearFrame(input.spectrum, input.bass.power(),
                             input.hum.leftOf(input.spectrum.powers()),
                             {inputs_[1 - i].recent, spills, kUncancelled * input.path.powerGain(),
                              input.path.isMoving()},
                             {playedRecent_, returns});
  }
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
