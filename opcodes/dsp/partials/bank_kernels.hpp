#pragma once

#include <cstdint>

#include "dsp/partials/partials.hpp"

namespace crossconv {

/// The most samples over which an oscillator keeps one frequency.
constexpr Count kBankBlock = 64;

/// Partials fade out between these steps, before they could alias.
constexpr float kHighestFullStep = 0.47F;
constexpr float kSilentStep = 0.495F;

/// An oscillator for each slot. Phases are in cycles, and steps in cycles per sample.
struct Oscillators {
  float *phase, *step, *amplitude, *target;
};

/// A block of samples that lies between two frames, from `start` to `end` of the way.
struct Passage {
  Partials::Slots from, to;
  Count width;
  float start, end;
  /// The share of `to` in the amplitudes at the end.
  float blend;
  float hopSeconds;
  /// Cycles per sample for each Hz, with the transposition.
  float stepPerHz;
  /// 0 to 1: how far to follow the measured phases. A frame that is held has only frequencies.
  float phaseWeight;
};

/// For each band, a source of white noise and two equal band-pass filters, as in TwoPole.
struct NoiseFilters {
  using Bands = float[kNoiseBands];

  std::uint32_t random[kNoiseBands];
  Bands keep, feed, feedTwice, damping;
  Bands bandState[2], lowState[2];
  Bands gain, target;
};

struct BankKernels {
  /// Sets the steps and targets, and the phases of oscillators that were silent.
  void (*aim)(const Oscillators& bank, const Passage& passage);
  /// Adds the oscillators' cosines to `out` while their amplitudes move to the targets: evenly, or
  /// at a pace for each sample. The paces have a mean of 1.
  void (*play)(float* out, const Oscillators& bank, Count width, Count count, const float* paces);
  /// Changes a frame's amplitudes by the dB at each point of an Envelope, and restores their power
  /// as far as it can without raising one by more than `mostDb`.
  void (*recolour)(float* out, const Partials::Slots& slots, Count width, const float* changesDb,
                   float mostDb);
  /// Adds the bands' noise to `out` while their gains move to the targets.
  void (*hiss)(float* out, NoiseFilters& filters, Count count);
};

const BankKernels& bankKernels();

}  // namespace crossconv
