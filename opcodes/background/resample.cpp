#include "background/resample.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/core/numbers.hpp"

namespace crossconv {
namespace {

constexpr Count kZeroCrossings = 64;
constexpr Count kPointsPerCrossing = 512;
constexpr double kCutoff = 0.95;
constexpr double kKaiserBeta = 9.5;

double besselI0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-12 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

// One side of a Kaiser-windowed sinc, and zeros to interpolate towards.
std::vector<float> makeKernel() {
  constexpr Count kPoints = kZeroCrossings * kPointsPerCrossing;
  std::vector<float> kernel(kPoints + 2);
  const double windowPeak = besselI0(kKaiserBeta);
  kernel[0] = 1;
  for (Count n = 1; n < kPoints; ++n) {
    const double angle = kPi * static_cast<double>(n) / kPointsPerCrossing;
    const double place = static_cast<double>(n) / kPoints;
    const double window = besselI0(kKaiserBeta * std::sqrt(1 - place * place)) / windowPeak;
    kernel[n] = static_cast<float>(window * std::sin(angle) / angle);
  }
  return kernel;
}

}  // namespace

std::vector<float> resample(std::vector<float> samples, double fromRate, double toRate) {
  if (fromRate == toRate) return samples;
  static const std::vector<float> kKernel = makeKernel();
  const double step = fromRate / toRate;
  const double bandwidth = kCutoff * std::min(1.0, 1 / step);
  const double reach = kZeroCrossings / bandwidth;
  const auto length = static_cast<Count>(samples.size());
  std::vector<float> result(static_cast<Count>(std::ceil(static_cast<double>(length) / step)));
  for (std::size_t n = 0; n < result.size(); ++n) {
    const double centre = static_cast<double>(n) * step;
    const Count first = std::max<Count>(0, static_cast<Count>(std::ceil(centre - reach)));
    const Count last = std::min(length - 1, static_cast<Count>(centre + reach));
    double sum = 0;
    for (Count k = first; k <= last; ++k) {
      const double at = std::abs(static_cast<double>(k) - centre) * bandwidth * kPointsPerCrossing;
      const auto below = static_cast<Count>(at);
      const double fraction = at - static_cast<double>(below);
      sum += samples[k] * (kKernel[below] + fraction * (kKernel[below + 1] - kKernel[below]));
    }
    result[n] = static_cast<float>(sum * bandwidth);
  }
  return result;
}

}  // namespace crossconv
