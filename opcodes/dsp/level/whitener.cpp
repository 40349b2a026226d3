#include "dsp/level/whitener.hpp"

#include <numeric>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

constexpr double kHopSeconds = 0.01;
constexpr double kMemorySeconds = 0.15;
constexpr double kAmountPerHop = 0.03;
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
      hopSamples_(std::max(kTaps, static_cast<Count>(kHopSeconds * settings.sampleRate))),
      hopShare_(
          shareOfStep(kMemorySeconds, settings.sampleRate / static_cast<double>(hopSamples_))),
      frame_(arena.take<double>(2 * hopSamples_)),
      window_(arena.take<double>(2 * hopSamples_)),
      windowed_(arena.take<double>(2 * hopSamples_ + kTaps)),
      bandCorrelations_(arena.take<Predictor>(kStageBands)),
      level_(settings.sampleRate) {}

void Whitener::reset() {
  const Count frameSamples = 2 * hopSamples_;
  std::fill_n(frame_, frameSamples, 0.0);
  std::fill_n(windowed_, frameSamples + kTaps, 0.0);
  for (Count i = 0; i < frameSamples; ++i) {
    const double sine = std::sin(kPi * static_cast<double>(i) / static_cast<double>(frameSamples));
    window_[i] = sine * sine;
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

void Whitener::process(double* out, const double* in, double amount, Count count) {
  const FlushDenormals flush;
  for (Count done = 0; done < count;) {
    if (position_ == hopSamples_) startHop(amount > 0 ? std::min(amount, 1.0) : 0);
    const Count size = std::min({count - done, hopSamples_ - position_, kChunkSamples});
    filterChunk(out + done, in + done, size);
    position_ += size;
    done += size;
  }
}

void Whitener::filterChunk(double* out, const double* in, Count count) {
  double* input = frame_ + hopSamples_ + position_;
  for (Count i = 0; i < count; ++i) input[i] = guard_(in[i]);

  std::array<double, kChunkSamples> before{};
  std::array<double, kChunkSamples> after{};
  const Count taps = isBypassed_ ? 1 : kTaps;
  for (Count tap = 0; tap < taps; ++tap) {
    for (Count i = 0; i < count; ++i) {
      before[i] += fadingOut_[tap] * input[i - tap];
      after[i] += fadingIn_[tap] * input[i - tap];
    }
  }
  for (Count i = 0; i < count; ++i) {
    // The window's first half is the fade.
    out[i] = level_.next(input[i], before[i] + window_[position_ + i] * (after[i] - before[i]));
  }
}

void Whitener::startHop(double amount) {
  constexpr Taps kUnchanged{1};
  fadingOut_ = fadingIn_;
  amount_ =
      hasStarted_ ? std::clamp(amount, amount_ - kAmountPerHop, amount_ + kAmountPerHop) : amount;
  hasStarted_ = true;
  if (amount_ > 0) {
    correlateFrame();
    fadingIn_ = atUnitGain(raised(errorFilter(withNoisyBandsFilled()), amount_));
  } else {
    correlation_ = {};
    fadingIn_ = kUnchanged;
  }
  isBypassed_ = fadingOut_ == kUnchanged && fadingIn_ == kUnchanged;
  std::copy_n(frame_ + hopSamples_, hopSamples_, frame_);
  position_ = 0;
}

void Whitener::correlateFrame() {
  const Count frameSamples = 2 * hopSamples_;
  for (Count i = 0; i < frameSamples; ++i) windowed_[i] = frame_[i] * window_[i];
  Taps sums{};
  for (Count i = 0; i < frameSamples; ++i) {
    for (Count lag = 0; lag < kTaps; ++lag) sums[lag] += windowed_[i] * windowed_[i + lag];
  }
  for (Count lag = 0; lag < kTaps; ++lag) approach(correlation_[lag], sums[lag], hopShare_);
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
  double error = correlation[0] + kTinyPower;
  for (Count order = 1; order <= kOrder; ++order) {
    double residue = 0;
    for (Count k = 0; k < order; ++k) residue += filter[k] * correlation[order - k];
    const double reflection = -residue / error;
    const Predictor shorter = filter;
    for (Count k = 1; k <= order; ++k) filter[k] += reflection * shorter[order - k];
    error *= 1 - reflection * reflection;
  }
  return filter;
}

/// The power series of H = A^exponent, term by term from A H' = exponent A' H.
Whitener::Taps Whitener::raised(const Predictor& filter, double exponent) {
  Taps taps{1};
  for (Count n = 1; n < kTaps; ++n) {
    for (Count k = 1; k <= std::min(n, kOrder); ++k) {
      const double weight = (exponent + 1) * static_cast<double>(k) / static_cast<double>(n) - 1;
      taps[n] += weight * filter[k] * taps[n - k];
    }
  }
  return taps;
}

/// Scales a filter to pass the recent signal at its own power, so that a change of filter asks
/// little of the level keeper.
Whitener::Taps Whitener::atUnitGain(Taps taps) const {
  double power = 0;
  for (Count lag = 0; lag < kTaps; ++lag) {
    const double overlap = std::inner_product(taps.begin() + lag, taps.end(), taps.begin(), 0.0);
    power += (lag == 0 ? 1 : 2) * overlap * correlation_[lag];
  }
  const double gain = std::sqrt((correlation_[0] + kTinyPower) / (std::abs(power) + kTinyPower));
  for (double& tap : taps) tap *= gain;
  return taps;
}

}  // namespace crossconv
