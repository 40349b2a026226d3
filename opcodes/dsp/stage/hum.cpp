#include "dsp/stage/hum.hpp"

#include <numeric>
#include <utility>

#include "dsp/level/followers.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

// Whole periods of both mains, so that no line leaks into another.
constexpr double kFrameSeconds = 0.1;
constexpr double kLeastStrideHz = 2700;
constexpr int kSteadyFrames = 5;
constexpr double kMostDetuningHz = 0.5;
constexpr float kGlide = 0.03F;
// Of a line's power: what may change in a frame if it is steady, and by the fundamental's drift.
constexpr double kSteadyChange = 0.1;
constexpr double kDrift = 0.001;
constexpr double kLeastKept = 0.7;        // -1.5 dB
constexpr double kLoudestPower = 3.2e-4;  // -35 dBFS
constexpr double kFaintestPower = 1e-9;   // -90 dBFS
constexpr double kLeastShareOfInput = 0.05;
// What the straight lines between strides add to any band.
constexpr double kImageShare = 3e-4;
constexpr Count kFirstBuzzBand = stageBandOf(600);
constexpr double kBuzzShare = 0.25, kBuzzMargin = 2;

}  // namespace

void Hum::Phasors::set(int i, std::complex<double> value) {
  real[i] = static_cast<float>(value.real());
  imaginary[i] = static_cast<float>(value.imag());
}

Hum::Hum(const Framing& framing)
    : strideSamples_(std::min(floorPowerOfTwo(std::lround(framing.sampleRate / kLeastStrideHz)),
                              kStageBlockSamples)),
      strideSeconds_(static_cast<double>(strideSamples_) / framing.sampleRate),
      frameStrides_(std::lround(kFrameSeconds / strideSeconds_)) {
  phases_.real.fill(1);
  for (const int family : {0, 1}) tune(family);
}

CROSSCONV_WIDE void Hum::next(const float* left, float centre, StageBlock& foreign) {
  const float perSample = 1 / static_cast<float>(strideSamples_);
  for (Count first = 0; first < kStageBlockSamples; first += strideSamples_) {
    const float sum = strideSamples_ == kStageBlockSamples
                          ? sumOfBlock(left)
                          : std::accumulate(left + first, left + first + strideSamples_, 0.0F);
    const float mean = sum * perSample - centre;
    if (mean != 0 || power_ > 0) advance(mean);
    if (power_ == 0 && wave_ == 0) continue;
    const float before = wave_;
    predict();
    const float step = (wave_ - before) * perSample;
    for (Count i = 0; i < strideSamples_; ++i) {
      foreign[first + i] += before + step * static_cast<float>(i);
    }
  }
}

/// Buzz is no more than the quietest that a band has been since the hum came, nor denser than the
/// hum.
PerBand Hum::leftOf(const PerBand& heard) {
  PerBand left = leftPowers_;
  for (Count b = kFirstBuzzBand; b < kStageBands; ++b) {
    approach(heard_[b], heard[b], kBuzzShare);
    buzz_[b] = power_ > 0 ? std::min(buzz_[b], heard_[b]) : HUGE_VAL;
    const double widthHz = kStageBandEdgesHz[b + 1] - kStageBandEdgesHz[b];
    left[b] +=
        kBuzzMargin * std::min(buzz_[b], power_ * widthHz / kStageBandEdgesHz[kFirstBuzzBand]);
  }
  return left;
}

void Hum::advance(float left) {
  for (int i = 0; i < 2 * kHarmonics; ++i) {
    const float real = phases_.real[i];
    const float imaginary = phases_.imaginary[i];
    sums_.real[i] += left * real;
    sums_.imaginary[i] -= left * imaginary;
    phases_.real[i] = real * turns_.real[i] - imaginary * turns_.imaginary[i];
    phases_.imaginary[i] = real * turns_.imaginary[i] + imaginary * turns_.real[i];
  }
  energy_ += left * left;
  if (++strides_ == frameStrides_) endFrame();
}

void Hum::predict() {
  Lanes parts;
  for (int i = 0; i < 2 * kHarmonics; ++i) {
    amplitudes_.real[i] += kGlide * (goals_.real[i] - amplitudes_.real[i]);
    amplitudes_.imaginary[i] += kGlide * (goals_.imaginary[i] - amplitudes_.imaginary[i]);
    parts[i] =
        amplitudes_.real[i] * phases_.real[i] - amplitudes_.imaginary[i] * phases_.imaginary[i];
  }
  wave_ = power_ > 0 ? std::reduce(parts.begin(), parts.end()) : 0;
}

void Hum::endFrame() {
  leftPowers_ = {};
  const double powers[] = {follow(0, hearsHum(0)), follow(1, hearsHum(1))};
  power_ = powers[0] + powers[1];
  mainsHz_ = kMainsHz[powers[1] > powers[0] ? 1 : 0];
  for (double& power : leftPowers_) power += kImageShare * power_;
  sums_ = {};
  energy_ = 0;
  strides_ = 0;
}

bool Hum::hearsHum(int family) {
  const auto strides = static_cast<double>(frameStrides_);
  int fundamental = 0;
  double steadyPower = 0;
  for (int harmonic = 1, i = family * kHarmonics; harmonic <= kHarmonics; ++harmonic, ++i) {
    Line& line = lines_[i];
    const std::complex<double> heard = goals_[i] + sums_[i] * (2 / strides);
    line.change = std::max(std::norm(heard - std::exchange(line.heard, heard)), line.change / 10);
    // A low drum or a bass note changes as little from frame to frame, but dies away.
    const double power = std::norm(heard);
    const double kept = power / (line.steadyPower + kTinyPower);
    if (line.change < kSteadyChange * power && kept > kLeastKept && kept < 1 / kLeastKept) {
      line.steadyFrames = std::min(line.steadyFrames + 1, kSteadyFrames);
    } else {
      line.steadyFrames = 0;
      line.steadyPower = power;
    }
    // A note on one line leaks a little into the others.
    if (line.steadyFrames < kSteadyFrames || power < 1e-3 * energy_ / strides) continue;
    fundamental = std::gcd(fundamental, harmonic);
    steadyPower += power / 2;
  }
  return fundamental == 1 && steadyPower < kLoudestPower &&
         steadyPower > kLeastShareOfInput * energy_ / strides;
}

/// Gives the family's power.
double Hum::follow(int family, bool isHeard) {
  double power = 0;
  double slip = 0;
  for (int harmonic = 1, i = family * kHarmonics; harmonic <= kHarmonics; ++harmonic, ++i) {
    Line& line = lines_[i];
    phases_.set(i, phases_[i] / std::sqrt(std::norm(phases_[i])));
    const double heardPower = std::norm(line.heard);
    if (isHeard && line.steadyFrames == kSteadyFrames) {
      line.doubt = std::max(line.doubt, heardPower - line.power);
      line.power = heardPower;
    }
    line.power = std::min(line.power, 10 * (heardPower + line.change));
    if (line.power < kFaintestPower) line.power = 0;

    const double drift = kDrift * harmonic * harmonic;
    line.doubt = std::min(line.doubt + drift * line.power, line.power);
    const double trust = line.doubt / (line.doubt + line.change + kTinyPower);
    line.doubt *= 1 - trust;
    const std::complex<double> correction = trust * (line.heard - goals_[i]);
    slip += (correction * std::conj(goals_[i])).imag() / harmonic;
    const std::complex<double> goal = goals_[i] + correction;
    goals_.set(i, goal * std::sqrt(std::min(1.0, line.power / (std::norm(goal) + kTinyPower))));

    power += line.power / 2;
    leftPowers_[stageBandOf(harmonic * kMainsHz[family])] += line.doubt + 4 * drift * line.power;
  }
  if (power == 0) return 0;
  const double slipHz = slip / (2 * power) / (2 * kPi * kFrameSeconds);
  detuningsHz_[family] =
      std::clamp(detuningsHz_[family] + slipHz / 4, -kMostDetuningHz, kMostDetuningHz);
  tune(family);
  return power;
}

void Hum::tune(int family) {
  const auto fundamental =
      std::polar(1.0, 2 * kPi * (kMainsHz[family] + detuningsHz_[family]) * strideSeconds_);
  std::complex<double> turn = 1;
  for (int i = 0; i < kHarmonics; ++i) turns_.set(family * kHarmonics + i, turn *= fundamental);
}

}  // namespace crossconv
