#include "dsp/partials/bank_kernels.hpp"

#include "dsp/simd/vector.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {
namespace {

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
  const float reached = u1 < 0 ? 0 : u1 > 1 ? 1 : u1;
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
template <Count kVectors>
void playGroup(Vector* sums, const Oscillators& bank, Count slot, Count count) {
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
      gain[v] += ramp[v];
      value[v] += change[v];
      change[v] -= spring[v] * value[v];
    }
    sums[n] = sum;
  }
}

void play(float* out, const Oscillators& bank, Count width, Count count) {
  Vector sums[kBankBlock];
  for (Count n = 0; n < count; ++n) sums[n] = Vector{};
  constexpr Count kGroup = 3;
  Count slot = 0;
  for (; slot + kGroup * kWidth <= width; slot += kGroup * kWidth) {
    if (!isSilent(bank, slot, kGroup * kWidth)) playGroup<kGroup>(sums, bank, slot, count);
  }
  for (; slot < width; slot += kWidth) playGroup<1>(sums, bank, slot, count);
  for (Count n = 0; n < count; ++n) {
    float total = 0;
    for (Count lane = 0; lane < kWidth; ++lane) total += sums[n][lane];
    out[n] += total;
  }
}

}  // namespace

extern const BankKernels kBankKernels;
const BankKernels kBankKernels = {aim, play};

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE
