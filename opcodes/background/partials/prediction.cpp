#include "background/partials/prediction.hpp"

#include <algorithm>
#include <cmath>

namespace crossconv {
namespace {

// Below this, a higher order would only fit the rounding.
constexpr double kLeastErrorShare = 1e-9;
// A stable predictor can still swell for a while.
constexpr double kMostSwell = 1.5;

}  // namespace

std::vector<double> fitPredictor(std::vector<double> samples, Count order) {
  const auto size = static_cast<Count>(samples.size());
  std::vector<double> backward = samples;
  std::vector<double> weights(order);
  Count taps = 0;
  const double energy = dotProduct(samples.data(), samples.data(), size);
  for (Count lag = 1; lag <= std::min(order, size / 2); ++lag) {
    double* forward = samples.data() + lag;
    const Count count = size - lag;
    const double error =
        dotProduct(forward, forward, count) + dotProduct(backward.data(), backward.data(), count);
    if (error <= kLeastErrorShare * energy) break;
    const double reflection = 2 * dotProduct(forward, backward.data(), count) / error;
    for (Count n = 0; n < count; ++n) {
      const double ahead = forward[n];
      forward[n] -= reflection * backward[n];
      backward[n] -= reflection * ahead;
    }
    for (Count n = 0, mirror = taps - 1; n <= mirror; ++n, --mirror) {
      const double first = weights[n];
      const double last = weights[mirror];
      weights[n] = first - reflection * last;
      weights[mirror] = last - reflection * first;
    }
    weights[taps++] = reflection;
  }
  weights.resize(taps);
  return weights;
}

std::vector<float> continuationOf(std::vector<double> samples, Count order, Count length) {
  std::vector<double> weights = fitPredictor(samples, order);
  std::reverse(weights.begin(), weights.end());
  const auto taps = static_cast<Count>(weights.size());
  double most = 0;
  for (const double sample : samples) most = std::max(most, kMostSwell * std::abs(sample));
  std::vector<float> continuation(length);
  for (float& sample : continuation) {
    samples.push_back(dotProduct(weights.data(), samples.data() + samples.size() - taps, taps));
    sample = static_cast<float>(std::clamp(samples.back(), -most, most));
    if (!std::isfinite(samples.back())) return std::vector<float>(length);
  }
  return continuation;
}

}  // namespace crossconv
