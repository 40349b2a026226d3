#pragma once

#include "background/room/tail_fit.hpp"

namespace crossconv {

/// Fits the networks of two microphones together, so that their sum decays like the room's too.
class PairFit {
 public:
  using Networks = std::array<TailFit::Network, 2>;

  PairFit(const TailFit& left, const TailFit& right, const std::vector<double>& sumOfResponses);

  [[nodiscard]] Networks networks(const std::atomic<bool>& abandoned) const;

 private:
  struct Draw {
    Networks networks;
    /// The logarithm of the factor by which the sum's T20 is off, in the worst octave.
    double error = 0;
  };

  [[nodiscard]] Draw fit(unsigned seed, const std::atomic<bool>& abandoned) const;

  const TailFit& left_;
  const TailFit& right_;
  std::vector<DecayCurve> sums_;
};

}  // namespace crossconv
