#include "dsp/partials/bank_kernels.hpp"

#include "dsp/partials/colour.hpp"
#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

using Integers = std::int32_t __attribute__((vector_size(sizeof(Vector))));
using Bits = std::uint32_t __attribute__((vector_size(sizeof(Vector))));

template <class To, class From>
To bitsOf(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

float totalOf(Vector vector) {
  float total = 0;
  for (Count lane = 0; lane < kWidth; ++lane) total += vector[lane];
  return total;
}

Vector lower(Vector a, Vector b) { return a < b ? a : b; }
Vector higher(Vector a, Vector b) { return a > b ? a : b; }

// To -0.5..0.5. Adding 1.5 * 2^23 rounds a float to a whole number.
Vector wrapped(Vector cycles) { return cycles - ((cycles + 12582912.0F) - 12582912.0F); }

// cos(2 pi x) for x from -0.5 to 0.5, as exact as a float.
Vector cosine(Vector x) {
  const Vector s = x * x;
  return 0.999999989F +
         s * (-19.7392045F +
              s * (64.9391174F +
                   s * (-85.4501386F + s * (60.1676231F + s * (-25.9675685F + s * 6.52861337F)))));
}

// sin(2 pi x) for x from -0.25 to 0.25, with all its digits near 0 too.
Vector sine(Vector x) {
  const Vector s = x * x;
  return x * (6.28318528F +
              s * (-41.3416807F + s * (81.6024803F + s * (-76.5812723F + s * 39.7606103F))));
}

// The phase runs from one frame's to the next on a cubic (McAulay and Quatieri, 1986): the
// frequency moves evenly, and a smooth step makes up what that leaves over.
void aim(const Oscillators& bank, const Passage& passage) {
  const float u0 = passage.start;
  const float u1 = passage.end;
  const float meanSlope = 3 * (u0 + u1) - 2 * (u0 * u0 + u0 * u1 + u1 * u1);
  const float hzPerCycleLeft = passage.phaseWeight * meanSlope / passage.hopSeconds;
  const float reached = passage.blend;
  for (Count slot = 0; slot < passage.width; slot += kWidth) {
    const Vector hz = load(passage.from.hz + slot);
    const Vector rise = load(passage.to.hz + slot) - hz;
    const Vector phase = load(passage.from.phase + slot);
    const Vector left =
        wrapped(load(passage.to.phase + slot) - phase - (hz + rise / 2) * passage.hopSeconds);
    const Vector step = (hz + rise * ((u0 + u1) / 2) + left * hzPerCycleLeft) * passage.stepPerHz;
    const Vector room = (kSilentStep - higher(step, -step)) / (kSilentStep - kHighestFullStep);
    const Vector amplitude = (1 - reached) * load(passage.from.amplitude + slot) +
                             reached * load(passage.to.amplitude + slot);
    store(bank.target + slot, amplitude * lower(higher(room, Vector{}), Vector{} + 1));
    store(bank.step + slot, lower(higher(step, Vector{} - 0.5F), Vector{} + 0.5F));

    const Vector measured = phase + (hz + rise * (u0 / 2)) * (u0 * passage.hopSeconds) +
                            left * (u0 * u0 * (3 - 2 * u0));
    store(bank.phase + slot,
          load(bank.amplitude + slot) == 0 ? wrapped(measured) : load(bank.phase + slot));
  }
}

bool isSilent(const Oscillators& bank, Count slot, Count width) {
  int sounding = 0;
  for (Count n = slot; n < slot + width; ++n) {
    sounding |= bank.amplitude[n] + bank.target[n] != 0 ? 1 : 0;
  }
  return sounding == 0;
}

// Within a block, each cosine comes from the one before by a recurrence on its differences, which
// stays exact at low frequencies. Its error has no time to grow, as every block starts afresh.
template <Count kVectors, class Paces>
void playGroup(Vector* sums, const Oscillators& bank, Count slot, Count count, Paces paces) {
  Vector value[kVectors], change[kVectors], spring[kVectors], gain[kVectors], ramp[kVectors];
#pragma GCC unroll 4
  for (Count v = 0; v < kVectors; ++v) {
    const Count at = slot + v * kWidth;
    const Vector phase = load(bank.phase + at);
    const Vector step = load(bank.step + at);
    const Vector chord = 2 * sine(step / 2);
    value[v] = cosine(phase);
    change[v] = chord * cosine(wrapped(phase + step / 2 + 0.25F));
    spring[v] = chord * chord;
    gain[v] = load(bank.amplitude + at);
    ramp[v] = (load(bank.target + at) - gain[v]) / static_cast<float>(count);
    store(bank.phase + at, wrapped(phase + step * static_cast<float>(count)));
    store(bank.amplitude + at, load(bank.target + at));
  }
  for (Count n = 0; n < count; ++n) {
    Vector sum = sums[n];
#pragma GCC unroll 4
    for (Count v = 0; v < kVectors; ++v) {
      sum += gain[v] * value[v];
      gain[v] += paces[n] * ramp[v];
      value[v] += change[v];
      change[v] -= spring[v] * value[v];
    }
    sums[n] = sum;
  }
}

template <class Paces>
void playAt(Paces paces, float* out, const Oscillators& bank, Count width, Count count) {
  Vector sums[kBankBlock];
  for (Count n = 0; n < count; ++n) sums[n] = Vector{};
  constexpr Count kGroup = 3;
  Count slot = 0;
  for (; slot + kGroup * kWidth <= width; slot += kGroup * kWidth) {
    if (!isSilent(bank, slot, kGroup * kWidth)) playGroup<kGroup>(sums, bank, slot, count, paces);
  }
  for (; slot < width; slot += kWidth) playGroup<1>(sums, bank, slot, count, paces);
  for (Count n = 0; n < count; ++n) out[n] += totalOf(sums[n]);
}

void play(float* out, const Oscillators& bank, Count width, Count count, const float* paces) {
  struct Even {
    float operator[](Count /*sample*/) const { return 1; }
  };
  paces != nullptr ? playAt(paces, out, bank, width, count)
                   : playAt(Even(), out, bank, width, count);
}

// Within 0.001, for x of at least 1.
Vector log2Of(Vector x) {
  const auto bits = bitsOf<Integers>(x);
  const Vector m = bitsOf<Vector>((bits & 0x7FFFFF) | 0x3F800000) - 1;
  return __builtin_convertvector((bits >> 23) - 127, Vector) +
         m * (1.42286F + m * (-0.58208F + m * 0.15922F));
}

// Within 0.02%, for x from -100 to 100.
Vector exp2Of(Vector x) {
  const auto biased = __builtin_convertvector(x + 127, Integers);
  const Vector f = x + 127 - __builtin_convertvector(biased, Vector);
  return bitsOf<Vector>(biased << 23) * (1 + f * (0.69543F + f * (0.22694F + f * 0.07763F)));
}

void recolour(float* out, const Partials::Slots& slots, Count width, const float* changesDb,
              float mostDb) {
  constexpr auto kDoublingsPerDb = static_cast<float>(1 / kDbPerDoubling);
  Vector before{}, after{};
  for (Count slot = 0; slot < width; slot += kWidth) {
    const Vector ratio = higher(load(slots.hz + slot) / Envelope::kLowestHz, Vector{} + 1);
    const Vector point = lower(12 * log2Of(ratio), Vector{} + (Envelope::kPoints - 1.001F));
    const auto index = __builtin_convertvector(point, Integers);
    Vector below{}, above{};
    for (Count lane = 0; lane < kWidth; ++lane) {
      below[lane] = changesDb[index[lane]];
      above[lane] = changesDb[index[lane] + 1];
    }
    const Vector db = below + (above - below) * (point - __builtin_convertvector(index, Vector));
    const Vector amplitude = load(slots.amplitude + slot);
    const Vector changed = amplitude * exp2Of(db * kDoublingsPerDb);
    before += amplitude * amplitude;
    after += changed * changed;
    store(out + slot, changed);
  }
  const float power = totalOf(after);
  const float gain = power > 0 ? __builtin_sqrtf(totalOf(before)) / __builtin_sqrtf(power) : 0;
  const Vector most = exp2Of(Vector{} + mostDb * kDoublingsPerDb);
  for (Count slot = 0; slot < width; slot += kWidth) {
    store(out + slot, lower(gain * load(out + slot), most * load(slots.amplitude + slot)));
  }
}

// All bands go through each sample together, as one filter alone would wait for its own results.
void hiss(float* out, NoiseFilters& filters, Count count) {
  NoiseFilters f = filters;  // which `out` cannot alias
  NoiseFilters::Bands ramps;
  for (Count at = 0; at < kNoiseBands; at += kWidth) {
    store(ramps + at, (load(f.target + at) - load(f.gain + at)) / static_cast<float>(count));
  }
  for (Count n = 0; n < count; ++n) {
    Vector sum{};
#pragma GCC unroll 8
    for (Count at = 0; at < kNoiseBands; at += kWidth) {
      Bits random;
      std::memcpy(&random, f.random + at, sizeof random);
      random ^= random << 13;
      random ^= random >> 17;
      random ^= random << 5;
      std::memcpy(f.random + at, &random, sizeof random);
      Vector sample = __builtin_convertvector(bitsOf<Integers>(random), Vector) * 0x1p-31F;
#pragma GCC unroll 2
      for (Count stage = 0; stage < 2; ++stage) {
        const Vector bandState = load(f.bandState[stage] + at);
        const Vector lowState = load(f.lowState[stage] + at);
        const Vector rest = sample - lowState;
        const Vector band = load(f.keep + at) * bandState + load(f.feed + at) * rest;
        const Vector rise = load(f.feed + at) * bandState + load(f.feedTwice + at) * rest;
        store(f.bandState[stage] + at, 2 * band - bandState);
        store(f.lowState[stage] + at, lowState + 2 * rise);
        sample = load(f.damping + at) * band;
      }
      sum += load(f.gain + at) * sample;
      store(f.gain + at, load(f.gain + at) + load(ramps + at));
    }
    out[n] += totalOf(sum);
  }
  std::memcpy(f.gain, f.target, sizeof f.gain);
  filters = f;
}

}  // namespace

extern const BankKernels kBankKernels;
const BankKernels kBankKernels = {aim, play, recolour, hiss};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
