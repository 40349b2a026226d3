#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/core/control.hpp"
#include "dsp/core/sample_guard.hpp"

namespace crossconv {

/// Splits a signal into a transient and a sustained part that sum to it, without delay: a trigger
/// opens an envelope, and the sustained part is what that envelope leaves.
class TransientSplitter {
 public:
  struct Settings {
    double sampleRate = 48000;
  };

  struct Envelope {
    double holdSeconds = 0.03;
    double decaySeconds = 0.05;
    double attackSeconds = 0.001;
  };

  TransientSplitter(const Settings& settings, Arena& /*arena*/)
      : sampleRate_(settings.sampleRate) {}
  void reset();

  /// Either output may be the input's or the trigger's memory.
  void process(double* transient, double* sustained, const double* in, Control trigger,
               const Envelope& envelope, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  double sampleRate_;
  SampleGuard guard_;
  /// From 0 (closed) to 1 (open), in straight lines.
  double opening_ = 0;
  bool triggered_ = false;
  Count heldSamples_ = 0;
};

}  // namespace crossconv
