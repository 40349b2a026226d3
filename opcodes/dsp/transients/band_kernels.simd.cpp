#include "dsp/transients/band_kernels.hpp"

#include <cstdint>

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

constexpr float kSilentPower = 1e-20F;

// Fitted together with the constants of detector.cpp.
/// An envelope's fall, per release time. It gathers speed: a sound that has ended is soon
/// forgotten, while one that goes on keeps lifting its envelope, and so keeps it slow.
constexpr float kFirstFallDb = 7.4F;
constexpr float kFallGainDb = 6;
/// No single band decides, however far it jumps.
constexpr float kLargestRiseDb = 13.5F;

using Integers = std::int32_t __attribute__((vector_size(sizeof(Vector))));

Vector larger(Vector a, Vector b) { return a < b ? b : a; }

float largest(Vector values) {
  float result = values[0];
  for (Count i = 1; i < kWidth; ++i) result = result < values[i] ? values[i] : result;
  return result;
}

/// 10 log10 of positive normal numbers, to 0.0001 dB.
Vector decibels(Vector power) {
  constexpr int kMantissaBits = 23;
  constexpr std::int32_t kRootOfHalf = 0x3f3504f3;
  constexpr float kDbPerOctave = 3.01029996F;
  constexpr float kDbPerNeper = 8.68588964F;
  // What is left lies within half an octave of 1, where the series of atanh is short.
  const auto bits = reinterpret_cast<Integers>(power);
  const Integers octaves = (bits - kRootOfHalf) >> kMantissaBits;
  const auto rest = reinterpret_cast<Vector>(bits - octaves * (1 << kMantissaBits));
  const Vector x = (rest - 1) / (rest + 1);
  const Vector atanh = x + x * x * x * (1.0F / 3 + x * x * (1.0F / 5));
  return kDbPerOctave * __builtin_convertvector(octaves, Vector) + kDbPerNeper * atanh;
}

/// One vector of bands at a time, so that its state stays in registers.
void filterRun(BandFilters& filters, Count band, const float* in, Count count) {
  constexpr int kPoles = BandFilters::kPoles;
  BandFilters::State& state = filters.state;
  Vector energy = load(state.energy.at + band);
  Vector real[kPoles];
  Vector imaginary[kPoles];
  for (int pole = 0; pole < kPoles; ++pole) {
    real[pole] = load(state.stages[pole].real.at + band);
    imaginary[pole] = load(state.stages[pole].imaginary.at + band);
  }
  for (Count n = 0; n < count; ++n) {
    const BandFilters::Step& step = filters.steps[n];
    Vector x = in[n] * load(step.into.real.at + band);
    Vector y = in[n] * load(step.into.imaginary.at + band);
    for (int pole = 0; pole < kPoles; ++pole) {
      x = real[pole] += x;
      y = imaginary[pole] += y;
    }
    energy += load(step.decay.at + band) * (x * x + y * y);
  }
  store(state.energy.at + band, energy);
  const Vector backReal = load(filters.steps[count - 1].back.real.at + band);
  const Vector backImaginary = load(filters.steps[count - 1].back.imaginary.at + band);
  for (int pole = 0; pole < kPoles; ++pole) {
    BandFilters::Complex& stage = state.stages[pole];
    store(stage.real.at + band, real[pole] * backReal - imaginary[pole] * backImaginary);
    store(stage.imaginary.at + band, real[pole] * backImaginary + imaginary[pole] * backReal);
  }
}

void filter(BandFilters& filters, const float* in, Count count) {
  constexpr Count kRun = BandFilters::kRunSamples;
  for (Count done = 0; done < count; done += kRun) {
    const Count run = count - done < kRun ? count - done : kRun;
    for (Count band = 0; band < kTransientBands; band += kWidth) {
      filterRun(filters, band, in + done, run);
    }
  }
}

float measure(BandValues& levelsDb, BandFilters::State& state, float scale, float weight) {
  Vector strongest = {};
  for (Count band = 0; band < kTransientBands; band += kWidth) {
    Vector power = load(state.power.at + band);
    power += weight * (scale * load(state.energy.at + band) - power);
    store(state.power.at + band, power);
    store(state.energy.at + band, Vector{});
    store(levelsDb.at + band, decibels(power + kSilentPower));
    strongest = larger(strongest, power);
  }
  return largest(strongest);
}

float follow(BandEnvelopes& envelopes, const BandValues& levelsDb, float step) {
  Vector highestDb = load(levelsDb.at);
  for (Count band = 0; band < kTransientBands; band += kWidth) {
    const Vector levelDb = load(levelsDb.at + band);
    const Vector fallingFor = load(envelopes.fallingFor.at + band);
    const Vector fallenDb =
        load(envelopes.levelsDb.at + band) - step * (kFirstFallDb + kFallGainDb * fallingFor);
    const Vector envelopeDb = larger(levelDb, fallenDb);
    store(envelopes.fallingFor.at + band, levelDb < fallenDb ? fallingFor + step : Vector{});
    store(envelopes.levelsDb.at + band, envelopeDb);
    highestDb = larger(highestDb, envelopeDb);
  }
  return largest(highestDb);
}

float meanRiseDb(const BandValues& levelsDb, const BandValues& beforeDb, float floorDb,
                 float marginDb) {
  const Vector zero = {};
  Vector sumsDb = {};
  for (Count band = 0; band < kTransientBands; band += kWidth) {
    const Vector fromDb = larger(load(beforeDb.at + band), zero + floorDb);
    const Vector riseDb = larger(zero, load(levelsDb.at + band) - fromDb - marginDb);
    sumsDb += riseDb < kLargestRiseDb ? riseDb : zero + kLargestRiseDb;
  }
  float sumDb = 0;
  for (Count i = 0; i < kWidth; ++i) sumDb += sumsDb[i];
  return sumDb / kTransientBands;
}

}  // namespace

extern const BandKernels kBandKernels;
const BandKernels kBandKernels = {filter, measure, follow, meanRiseDb};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
