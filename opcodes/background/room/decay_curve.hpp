#pragma once

#include "background/room/octave_energy.hpp"

namespace crossconv {

/// The energy that is yet to come, without the recording's noise. Where the decay sinks into the
/// noise or the file ends, it is continued by its slope (after Lundeby and others, 1995).
class DecayCurve {
 public:
  explicit DecayCurve(const Energies& energies);

  [[nodiscard]] double energyFrom(Count bin) const;
  /// Relative to the whole energy.
  [[nodiscard]] double dbAt(Count bin) const;
  [[nodiscard]] Count firstBinBelow(double decibels) const;
  /// The least-squares fall in dB per bin.
  [[nodiscard]] double fallBetween(Count firstBin, Count lastBin) const;
  /// The fall over the range of T20.
  [[nodiscard]] double fallOfT20() const;

 private:
  std::vector<double> remaining_;
  double fallBeyond_;
};

}  // namespace crossconv
