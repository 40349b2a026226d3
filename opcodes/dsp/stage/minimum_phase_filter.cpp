#include "dsp/stage/minimum_phase_filter.hpp"

#include <utility>

#include "dsp/core/denormals.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {

MinimumPhaseFilter::MinimumPhaseFilter(const Framing& framing, Arena& arena)
    : bins_(framing.bins),
      half_(framing.hopSamples),
      blocks_(half_ / 2 / kBlockSamples),
      frameTransform_(FrameTransform::ofSize(2 * half_)),
      spectrum_(arena.take<float>(2 * half_ + 2)),
      samples_(arena.take<float>(2 * half_)),
      taps_(arena.take<Spectrum>(blocks_)),
      past_{arena.take<Spectrum>(blocks_), arena.take<Spectrum>(blocks_)},
      outputs_{{arena.take<float>(2 * kBlockSamples), 2 * kBlockSamples},
               {arena.take<float>(2 * kBlockSamples), 2 * kBlockSamples}},
      pairs_(arena.take<SpectrumPair>(blocks_)),
      replacedBlocks_(blocks_) {}

void MinimumPhaseFilter::reset() {
  for (Spectrum* spectra : {taps_, past_[0], past_[1]}) std::fill_n(spectra, blocks_, Spectrum{});
}

CROSSCONV_WIDE void MinimumPhaseFilter::design(const PerBin& powerGains) {
  std::fill_n(spectrum_, 2 * half_ + 2, 0.0F);
  for (Count bin = 0; bin < bins_; ++bin) spectrum_[2 * bin] = roughLog(powerGains[bin]);
  for (Count bin = bins_; bin <= half_; ++bin) spectrum_[2 * bin] = spectrum_[2 * bins_ - 2];

  // A root that is squared over and over becomes vector code, which std::exp does not.
  constexpr int kSquarings = 9;
  const float perPoint = 1 / static_cast<float>(2 * half_);

  // The later half of a power's cepstrum is that of an amplitude. The window rounds off its steps.
  frameTransform_.inverse(samples_, spectrum_);
  const float* fade = frameTransform_.window() + half_;
  const float scale = perPoint / fade[0] / (1 << kSquarings);
  for (Count i = 0; i < half_; ++i) samples_[i] *= scale * fade[i];
  samples_[0] /= 2;
  std::fill_n(samples_ + half_, half_, 0.0F);
  frameTransform_.forward(spectrum_, samples_);

  for (Count bin = 0; bin <= half_; ++bin) {
    const float x = spectrum_[2 * bin];
    const float y = spectrum_[2 * bin + 1];
    float real = 1 + x + (x * x - y * y) / 2;
    float imaginary = y + x * y;
#pragma GCC unroll 9
    for (int turn = 0; turn < kSquarings; ++turn) {
      imaginary *= 2 * std::exchange(real, real * real - imaginary * imaginary);
    }
    spectrum_[2 * bin] = real * perPoint;
    spectrum_[2 * bin + 1] = imaginary * perPoint;
  }
  frameTransform_.inverse(samples_, spectrum_);
  for (Count i = 0; i < half_ / 4; ++i) samples_[half_ / 4 + i] *= fade[4 * i] / fade[0];
  replacedBlocks_ = 0;
}

void MinimumPhaseFilter::transform(Spectrum& to, const float* samples) const {
  Spectrum scratch;
  blockTransform_.write(to.data(), 0, samples, kBlockSamples);
  blockTransform_.forwardStep(0, to.data(), scratch.data());
}

void MinimumPhaseFilter::process(SoundOut sound) {
  const FlushDenormals flush;
  if (replacedBlocks_ < blocks_) {
    transform(taps_[replacedBlocks_], samples_ + replacedBlocks_ * kBlockSamples);
    ++replacedBlocks_;
  }
  eachChannel(sound, sound, [this](double* to, const double* from, int channel) {
    const auto past = [&](Count age) -> Spectrum& {
      return past_[channel][(time_ - age) & (blocks_ - 1)];
    };
    std::array<float, kBlockSamples> samples;
    kernels().importSamples(samples.data(), from, kBlockSamples);
    transform(past(0), samples.data());
    for (Count age = 0; age < blocks_; ++age) pairs_[age] = {past(age).data(), taps_[age].data()};
    Spectrum sum;
    Spectrum scratch;
    kernels().sumProducts(sum.data(), pairs_, blocks_, 0, kBlockSamples, false);
    OverlapBuffer& output = outputs_[channel];
    const Count now = output.readTime();
    blockTransform_.inverseStep(0, sum.data(), scratch.data(),
                                {&output, now, now + 2 * kBlockSamples});
    samples = {};
    output.mixInto(samples.data(), kBlockSamples);
    std::copy(samples.begin(), samples.end(), to);
  });
  ++time_;
}

}  // namespace crossconv
