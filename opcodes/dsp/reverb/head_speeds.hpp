#pragma once

#include <algorithm>
#include <array>

namespace crossconv {

/// One over the decay that each version of a head is made for.
constexpr std::array<double, 5> kHeadSpeeds = {1, 1.5, 2, 3, 4};

/// How much of each version makes up a decay. At most two are not 0.
inline std::array<double, kHeadSpeeds.size()> headSharesAt(double decay) {
  // A host's 1 may be a rounding error short, which must not cost a second version.
  if (decay > 0.9999) return {1};
  const double speed = std::min(1 / decay, kHeadSpeeds.back());
  std::size_t above = 1;
  while (kHeadSpeeds[above] < speed) ++above;
  std::array<double, kHeadSpeeds.size()> shares{};
  shares[above] = (speed - kHeadSpeeds[above - 1]) / (kHeadSpeeds[above] - kHeadSpeeds[above - 1]);
  shares[above - 1] = 1 - shares[above];
  return shares;
}

}  // namespace crossconv
