#pragma once

#include "dsp/stage/short_spectrum.hpp"

namespace crossconv {

/// What is kept of a sound's last frames, to tell where it leaks to.
class RecentSpectra {
 public:
  static constexpr Count kFrames = 3;
  /// -90 dBFS. In a clean track the skirts of a few partials fill all fainter bins alike, and would
  /// count as many witnesses.
  static constexpr float kTellingPower = 1e-9F;
  static constexpr Count kBins = 192;  ///< up to about 4.5 kHz
  using Row = std::array<float, kBins>;

  struct Phasors {
    Row real{}, imaginary{};
  };

  explicit RecentSpectra(const Framing& framing);

  /// Once a hop.
  void hear(const ShortSpectrum& spectrum);

  [[nodiscard]] bool isSilent() const { return silentHops_ > 0; }
  /// Of the frame so many hops ago. Each has the size 1, unless its bin is too faint to tell.
  [[nodiscard]] const Phasors& phases(Count age) const {
    return phases_[(newest_ + age) % kFrames];
  }
  /// Of the last frame.
  [[nodiscard]] double power() const { return power_; }
  /// Over the last frame or two.
  [[nodiscard]] const Row& powers() const { return powers_; }
  /// The powers as a usual hall draws them out.
  [[nodiscard]] const PerBin& ringing() const { return ringing_; }

 private:
  Count bins_;
  float ringShare_;
  Count ringHops_;
  std::array<Phasors, kFrames> phases_;
  Count newest_ = 0, silentHops_ = 0;
  double power_ = 0;
  Row powers_{};
  PerBin tails_{}, ringing_{};
};

}  // namespace crossconv
