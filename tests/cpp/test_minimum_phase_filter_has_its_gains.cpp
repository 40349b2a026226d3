#include <doctest/doctest.h>

#include <complex>
#include <vector>

#include "dsp/stage/minimum_phase_filter.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

double gainDb(const std::vector<double>& response, Count bin) {
  std::complex<double> sum = 0;
  for (Count i = 0; i < 2048; ++i) {
    sum += std::polar(1.0, -kPi * static_cast<double>(bin * i) / 1024) * response[i];
  }
  return 10 * std::log10(std::norm(sum));
}

TEST_CASE("a cut is as deep as it was designed, at once, in mid and side, and without the heap") {
  const Placed<MinimumPhaseFilter> filter(Framing(48000));
  PerBin gains;
  gains.fill(1);
  std::fill_n(gains.begin() + 40, 20, 1.0F / 64);
  std::vector<double> mid(2048);
  std::vector<double> side(2048);
  mid[0] = side[45] = 1;
  AudioPath audioPath;
  audioPath.run([&] {
    filter->design(gains);
    for (Count i = 0; i < 2048; i += MinimumPhaseFilter::kBlockSamples) {
      filter->process({&mid[i], &side[i]});
    }
  });
  CHECK_GT(mid[0], 0.9);
  for (const auto& response : {mid, side}) {
    CHECK_LT(std::abs(gainDb(response, 50) + 18.06), 0.5);
    for (const Count bin : {2, 25, 75, 1000}) CHECK_LT(std::abs(gainDb(response, bin)), 0.2);
  }
  CHECK_EQ(audioPath.heapUses, 0);
}

}  // namespace
}  // namespace crossconv::test
