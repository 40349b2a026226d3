#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/core/numbers.hpp"

namespace crossconv {

/// A convolution event in miniature: it convolves the energies of its two segments, frame by frame.
/// That is the power that the real event would have if either segment had a flat spectrum.
///
/// Segment `a` may grow for ever, and `b` for `mostFrames`.
class EnvelopeEvent {
 public:
  EnvelopeEvent() = default;
  EnvelopeEvent(Count mostFrames, Count periodsPerFrame, Arena& arena);

  void start();
  void stop() { isSounding_ = false; }
  void closeA() { aGrows_ = false; }
  void closeB() { bGrows_ = false; }
  /// Drops what `a` has been so far.
  void forgetA();

  /// Moves on by one period, in which the growing segments had these energies. Gives the energy
  /// of a frame of output.
  double advance(double aEnergy, double bEnergy);

  [[nodiscard]] bool isSounding() const { return isSounding_; }
  [[nodiscard]] bool aGrows() const { return isSounding_ && aGrows_; }
  [[nodiscard]] bool bGrows() const { return isSounding_ && bGrows_; }
  [[nodiscard]] Count periods() const { return frame_ * periodsPerFrame_ + period_; }
  [[nodiscard]] double aTotal() const { return aTotal_; }
  [[nodiscard]] double bTotal() const { return bTotal_; }

 private:
  void startFrame();
  [[nodiscard]] double product(Count aFrame) const;
  [[nodiscard]] double& a(Count frame) const { return aRing_[frame % mostFrames_]; }
  [[nodiscard]] double& b(Count frame) const { return bReversed_[mostFrames_ - 1 - frame]; }

  Count mostFrames_ = 0;
  Count periodsPerFrame_ = 0;
  double* aRing_ = nullptr;
  double* bReversed_ = nullptr;

  bool isSounding_ = false;
  bool aGrows_ = false;
  bool bGrows_ = false;
  Count frame_ = 0;
  Count period_ = 0;
  Count aFirst_ = 0;
  Count aEnd_ = 0;
  Count bEnd_ = 0;
  double aTotal_ = 0;
  double bTotal_ = 0;
  double finishedPairs_ = 0;  ///< of this frame's sum, the products of finished frames
  double sum_ = 0;
  double lastSum_ = 0;
};

}  // namespace crossconv
