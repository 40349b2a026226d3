#include "support/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace crossconv::test {

double sumAt(const std::vector<Term>& terms, Count time) {
  double sum = 0;
  for (const Term& term : terms) {
    if (time < term.time || time >= term.until) continue;
    const Count n = time - term.time;
    const Count first = std::max<Count>(0, n + 1 - static_cast<Count>(term.b.size()));
    const Count end = std::min(n + 1, static_cast<Count>(term.a.size()));
    for (Count i = first; i < end; ++i) sum += term.a[i] * term.b[n - i];
  }
  return sum;
}

Expectation::Expectation(const std::function<double(Count)>& expectedAt, Count frames,
                         Count probeCount) {
  Random random(frames);
  const Count stretch = divideRoundingUp(frames, probeCount);
  for (Count first = 0; first < frames; first += stretch) {
    times_.push_back(random.between(first, std::min(first + stretch, frames) - 1));
    values_.push_back(expectedAt(times_.back()));
  }
}

Expectation::Expectation(const Signal& expected) : times_(expected.size()), values_(expected) {
  std::iota(times_.begin(), times_.end(), 0);
}

double Expectation::errorDb(const Signal& output) const {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (!std::isfinite(std::accumulate(output.begin(), output.end(), 0.0))) return kInfinity;
  double error = 0;
  double energy = 0;
  for (std::size_t probe = 0; probe < times_.size(); ++probe) {
    const double difference = output.at(times_[probe]) - values_[probe];
    error += difference * difference;
    energy += values_[probe] * values_[probe];
  }
  return error == 0 ? -kInfinity : 10 * std::log10(error / energy);
}

}  // namespace crossconv::test
