#include <doctest/doctest.h>

#include <complex>
#include <vector>

#include "dsp/stage/minimum_phase.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

double gainDb(const std::vector<double>& response, Count bin) {
  std::complex<double> sum = 0;
  for (Count i = 0; i < static_cast<Count>(response.size()); ++i) {
    sum += std::polar(1.0, -kPi * static_cast<double>(bin * i) / 1024) * response[i];
  }
  return 10 * std::log10(std::norm(sum));
}

TEST_CASE("a cut is as deep as it is asked for, with no delay, and is made without the heap") {
  const Placed<MinimumPhase> designer(Framing(48000));
  PerBin gains;
  gains.fill(1);
  std::fill_n(gains.begin() + 40, 20, 1.0F / 64);
  std::vector<double> taps(designer->tapCount());
  AudioPath audioPath;
  audioPath.run([&] { designer->design(taps.data(), gains); });
  CHECK_GT(taps[0], 0.9);
  CHECK_LT(std::abs(gainDb(taps, 50) + 18.06), 0.5);
  for (const Count bin : {2, 25, 75, 1000}) CHECK_LT(std::abs(gainDb(taps, bin)), 0.2);
  CHECK_EQ(audioPath.heapUses, 0);
}

}  // namespace
}  // namespace crossconv::test
