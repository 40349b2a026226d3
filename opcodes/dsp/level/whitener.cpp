#include "dsp/level/whitener.hpp"

#include <numeric>

#include "dsp/core/denormals.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

constexpr double kHopSeconds = 0.01;
constexpr double kMemorySeconds = 0.15;
// A filter serves so long, unless the power through it grows by that ratio.
constexpr Count kHopsPerFilter = 3;
constexpr double kNewSound = 1.1;
constexpr double kAmountPerHop = 0.03;
// By then the level keeper's gain is back at 1, and it can rest.
constexpr Count kSettlingHops = 50;
// The predictor hears white noise 30 dB under the signal, and so lifts nothing that is fainter.
constexpr double kNoiseShare = 0.001;
// A band's filling grows by 40 dB as its noisiness goes from 0 to 1.
constexpr double kFillingRange = 1e4;

/// The correlation of noise with a density of 1 from 0 Hz up to a share of half the sample rate.
double lowPassCorrelation(double share, Count lag) {
  const double angle = kPi * static_cast<double>(lag);
  return lag == 0 ? share : std::sin(angle * share) / angle;
}

}  // namespace

Whitener::Whitener(const Settings& settings, Arena& arena)
    : sampleRate_(settings.sampleRate),
      hopSamples_(std::max(2 * kTaps, static_cast<Count>(kHopSeconds * settings.sampleRate))),
      edgeSamples_(hopSamples_ / 2),
      hopShare_(
          shareOfStep(kMemorySeconds, settings.sampleRate / static_cast<double>(hopSamples_))),
      frame_{arena.take<double>(edgeSamples_ + hopSamples_ + kChunkSamples),
             arena.take<double>(edgeSamples_ + hopSamples_ + kChunkSamples)},
      window_(arena.take<double>(edgeSamples_ + hopSamples_)),
      windowed_(arena.take<double>(edgeSamples_ + hopSamples_ + kTaps)),
      bandCorrelations_(arena.take<Predictor>(kStageBands)),
      level_(settings.sampleRate) {}

void Whitener::reset() {
  const Count frameSamples = edgeSamples_ + hopSamples_;
  fadingOut_.back() = fadingIn_.back() = 1;
  for (double* frame : {frame_.mid, frame_.side})
    std::fill_n(frame, frameSamples + kChunkSamples, 0.0);
  std::fill_n(windowed_, frameSamples + kTaps, 0.0);
  for (Count i = 0; i < frameSamples; ++i) {
    const auto toEnd = static_cast<double>(std::min(i, frameSamples - i));
    window_[i] = smoothStep(toEnd / static_cast<double>(edgeSamples_));
  }
  const auto edge = [this](Count index) {
    if (index == 0) return 0.0;
    return index == kStageBands ? 1 : std::min(1.0, 2 * kStageBandEdgesHz[index] / sampleRate_);
  };
  for (Count band = 0; band < kStageBands; ++band) {
    for (Count lag = 0; lag <= kOrder; ++lag) {
      bandCorrelations_[band][lag] =
          lowPassCorrelation(edge(band + 1), lag) - lowPassCorrelation(edge(band), lag);
    }
  }
}

void Whitener::setNoisiness(const double* byBand, Count count) {
  for (Count band = 0; band < kStageBands; ++band)
    noisiness_[band] = band < count ? byBand[band] : 0;
}

CROSSCONV_WIDE void Whitener::process(SoundOut out, SoundIn in, double amount, Count count) {
  const FlushDenormals flush;
  hasSide_ = in.side != nullptr;
  if (hops_ == 0) plainHops_ = amount > 0 ? 0 : kSettlingHops;
  for (Count done = 0; done < count;) {
    if (position_ == hopSamples_) startHop(amount > 0 ? std::min(amount, 1.0) : 0);
    const Count size = std::min({count - done, hopSamples_ - position_, kChunkSamples});
    filterChunk(out + done, in + done, size);
    position_ += size;
    done += size;
  }
}

void Whitener::filterChunk(SoundOut out, SoundIn in, Count count) {
  const SoundOut input =
      SoundOut{frame_.mid, hasSide_ ? frame_.side : nullptr} + (edgeSamples_ + position_);
  Count sounding = 0;
  eachChannel(input, in, [&](double* to, const double* from, int /*channel*/) {
    guard_.copy(to, from, count);
    if (isSilent(to, count)) return;
    Count end = count;
    while (end > sounding && to[end - 1] == 0) --end;
    sounding = end;
  });

  const bool wasResting = isResting();
  silentSamples_ = sounding > 0 ? count - sounding : silentSamples_ + count;
  if (wasResting && sounding > 0) level_ = LevelKeeper(sampleRate_);

  if (plainHops_ >= kSettlingHops || (wasResting && sounding == 0)) {
    eachChannel(out, input, [&](double* to, const double* from, int /*channel*/) {
      std::copy_n(from, count, to);
    });
    return;
  }

  eachChannel(out, input, [&](double* to, const double* from, int /*channel*/) {
    std::array<double, kChunkSamples> before;
    std::array<double, kChunkSamples> after;
    correlate_(after.data(), fadingIn_.data(), from - (kTaps - 1), kTaps);
    if (position_ >= edgeSamples_ || !fades_) {
      std::copy_n(after.begin(), count, to);
      return;
    }
    correlate_(before.data(), fadingOut_.data(), from - (kTaps - 1), kTaps);
    const double* fade = window_ + position_;
    for (Count i = 0; i < count; ++i) to[i] = after[i] + (1 - fade[i]) * (before[i] - after[i]);
  });
  level_.process(out, input, count);
}

void Whitener::startHop(double amount) {
  fadingOut_ = fadingIn_;
  const double lastAmount = amount_;
  amount_ =
      hops_ > 0 ? std::clamp(amount, amount_ - kAmountPerHop, amount_ + kAmountPerHop) : amount;
  position_ = 0;
  ++hops_;
  if (isResting() && amount_ == lastAmount && amount_ > 0) {
    for (double& value : correlation_) approach(value, 0, hopShare_);
    return;
  }
  if (amount_ > 0) {
    correlateFrame();
    if (hops_ % kHopsPerFilter == 0 || amount_ != lastAmount ||
        powerThroughFilter() > kNewSound * filterPower_) {
      adopt(raised(errorFilter(withNoisyBandsFilled()), amount_));
    }
    plainHops_ = 0;
  } else {
    correlation_ = {};
    fadingIn_ = {};
    fadingIn_.back() = 1;
    if (++plainHops_ == kSettlingHops) level_ = LevelKeeper(sampleRate_);
  }
  fades_ = fadingIn_ != fadingOut_;
  std::copy_n(frame_.mid + hopSamples_, edgeSamples_, frame_.mid);
  if (hasSide_) std::copy_n(frame_.side + hopSamples_, edgeSamples_, frame_.side);
}

Whitener::Taps Whitener::windowedCorrelation(const double* frame) {
  const Count frameSamples = edgeSamples_ + hopSamples_;
  for (Count i = 0; i < frameSamples; ++i) windowed_[i] = frame[i] * window_[i];
  return correlationOf(windowed_, frameSamples);
}

void Whitener::correlateFrame() {
  Taps sums = windowedCorrelation(frame_.mid);
  if (hasSide_) {
    const Taps side = windowedCorrelation(frame_.side);
    for (Count lag = 0; lag < kTaps; ++lag) sums[lag] += side[lag];
  }
  for (Count lag = 0; lag < kTaps; ++lag) approach(correlation_[lag], sums[lag], hopShare_);
}

Whitener::Taps Whitener::correlationOf(const double* values, Count count) const {
  Taps sums;
  for (Count lag = 0; lag < kTaps; lag += kCorrelatedLags) {
    correlate_(sums.data() + lag, values, values + lag, count);
  }
  return sums;
}

/// The correlation as if the noisy bands were as strong as the sound itself, and so needed no lift.
Whitener::Predictor Whitener::withNoisyBandsFilled() const {
  Predictor filled{};
  std::copy_n(correlation_.begin(), filled.size(), filled.begin());
  filled[0] *= 1 + kNoiseShare;
  // By Parseval's theorem, the spectrum's mean when weighted by itself.
  const double squares = std::inner_product(filled.begin(), filled.end(), filled.begin(), 0.0);
  const double density = (2 * squares - filled[0] * filled[0]) / (filled[0] + kTinyPower);
  for (Count band = 0; band < kStageBands; ++band) {
    if (!(noisiness_[band] > 0)) continue;
    const double share =
        (std::pow(kFillingRange, std::min(noisiness_[band], 1.0)) - 1) / kFillingRange;
    for (Count lag = 0; lag <= kOrder; ++lag) {
      filled[lag] += share * density * bandCorrelations_[band][lag];
    }
  }
  return filled;
}

/// Levinson's recursion.
Whitener::Predictor Whitener::errorFilter(const Predictor& correlation) {
  Predictor filter{1};
  Predictor reversed;
  std::reverse_copy(correlation.begin(), correlation.end(), reversed.begin());
  double error = correlation[0] + kTinyPower;
  for (Count order = 1; order <= kOrder; ++order) {
    const double reflection = -dotProduct(filter.data(), &reversed[kOrder - order], order) / error;
    for (Count low = 0, high = order; low <= high; ++low, --high) {
      const double lower = filter[low] + reflection * filter[high];
      filter[high] += reflection * filter[low];
      filter[low] = lower;
    }
    error *= 1 - reflection * reflection;
  }
  return filter;
}

/// The power series of H = A^exponent, term by term from A H' = exponent A' H.
Whitener::Taps Whitener::raised(const Predictor& filter, double exponent) {
  Predictor slopes;
  for (Count k = 0; k <= kOrder; ++k) slopes[k] = exponent * static_cast<double>(k) * filter[k];
  // Each term adds its part to the later ones as soon as it is known.
  std::array<double, kTaps + kOrder> sums{};
  Taps taps;
  for (Count n = 0; n < kTaps; ++n) {
    taps[n] = n == 0 ? 1 : sums[n] / static_cast<double>(n);
    for (Count k = 1; k <= kOrder; ++k) sums[n + k] += slopes[k] * taps[n] - filter[k] * sums[n];
  }
  return taps;
}

/// Scales a filter to pass the recent signal at its own power, so that a change of filter asks
/// little of the level keeper.
void Whitener::adopt(const Taps& taps) {
  std::array<double, 2 * kTaps> padded{};
  std::copy(taps.begin(), taps.end(), padded.begin());
  overlaps_ = correlationOf(padded.data(), kTaps);
  overlaps_[0] /= 2;
  filterPower_ = powerThroughFilter();
  const double gain = std::sqrt((correlation_[0] + kTinyPower) / (filterPower_ + kTinyPower));
  std::transform(taps.rbegin(), taps.rend(), fadingIn_.begin(),
                 [gain](double tap) { return tap * gain; });
}

double Whitener::powerThroughFilter() const {
  return 2 * std::abs(
                 std::inner_product(overlaps_.begin(), overlaps_.end(), correlation_.begin(), 0.0));
}

}  // namespace crossconv
