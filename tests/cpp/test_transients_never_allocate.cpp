#include <doctest/doctest.h>

#include <limits>
#include <vector>

#include "dsp/transients/detector.hpp"
#include "dsp/transients/splitter.hpp"
#include "support/audio_path.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

TEST_CASE("transients are found and split without the heap, after wild controls too") {
  constexpr Count kSamples = 48000;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  std::vector<double> in(kSamples);
  std::vector<double> triggers(kSamples);
  std::vector<double> transient(kSamples);
  std::vector<double> sustained(kSamples);
  in[kSamples / 2] = 1;
  const Placed<TransientDetector> detector({});
  const Placed<TransientSplitter> splitter({});

  AudioPath audioPath;
  bool found = false;
  const auto perform = [&](TransientDetector::Controls controls,
                           TransientSplitter::Envelope shape) {
    audioPath.run([&] {
      found = detector->process(triggers.data(), in.data(), controls, kSamples);
      splitter->process(transient.data(), sustained.data(), in.data(), {triggers.data(), true},
                        shape, kSamples);
    });
    CHECK_EQ(transient[kSamples / 2] + sustained[kSamples / 2], doctest::Approx(1));
  };
  for (const double wild : {0.0, kInfinity, -kInfinity}) {
    perform({wild, wild, wild, wild}, {wild, wild, wild});
  }
  perform({}, {});

  CHECK(found);
  CHECK_EQ(audioPath.heapUses, 0);
  CHECK_EQ(audioPath.modeChanges, 0);
}

}  // namespace
}  // namespace crossconv::test
