#pragma once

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
  float hopSeconds;
  /// Cycles per sample for each Hz, with the transposition.
  float stepPerHz;
  /// 0 to 1: how far to follow the measured phases. A frame that is held has only frequencies.
  float phaseWeight;
};

struct BankKernels {
  /// Sets the steps and targets, and the phases of oscillators that were silent.
  void (*aim)(const Oscillators& bank, const Passage& passage);
  /// Adds the oscillators' cosines to `out` while their amplitudes move to the targets.
  void (*play)(float* out, const Oscillators& bank, Count width, Count count);
};

const BankKernels& bankKernels();

}  // namespace crossconv
