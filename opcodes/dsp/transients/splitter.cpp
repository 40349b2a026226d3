#include "dsp/transients/splitter.hpp"

#include <algorithm>

namespace crossconv {
namespace {

/// The limit lets an envelope close again after an infinite time was asked for.
double stepPerSample(double seconds, double sampleRate) {
  return 1 / std::clamp(seconds * sampleRate, 1.0, 1e12);
}

}  // namespace

void TransientSplitter::reset() {
  guard_ = {};
  opening_ = 0;
  triggered_ = false;
  heldSamples_ = 0;
}

void TransientSplitter::process(double* transient, double* sustained, const double* in,
                                Control trigger, const Envelope& envelope, Count count) {
  const double rise = stepPerSample(envelope.attackSeconds, sampleRate_);
  const double fall = stepPerSample(envelope.decaySeconds, sampleRate_);
  const double holdSamples = envelope.holdSeconds * sampleRate_;

  for (Count n = 0; n < count; ++n) {
    if (trigger[n] != 0) {
      triggered_ = true;
      heldSamples_ = 0;
    }
    opening_ = std::clamp(opening_ + (triggered_ ? rise : -fall), 0.0, 1.0);
    if (opening_ == 1 && static_cast<double>(++heldSamples_) > holdSamples) triggered_ = false;

    const double sample = guard_.finite(in[n]);
    const double part = sample * smoothStep(opening_);
    transient[n] = part;
    sustained[n] = sample - part;
  }
}

}  // namespace crossconv
