#include <doctest/doctest.h>

#include <limits>
#include <optional>

#include "dsp/core/denormals.hpp"
#include "support/performance.hpp"

namespace crossconv::test {
namespace {

bool denormalsAreFlushed() {
  const volatile float smallestNormal = std::numeric_limits<float>::min();
  const volatile float half = smallestNormal / 2;
  return half == 0;
}

TEST_CASE("a mode that is left changed is caught") {
  std::optional<FlushDenormals> flush;
  AudioPath audioPath;
  audioPath.run([&] { flush.emplace(); });
  CHECK_EQ(audioPath.modeChanges, 1);
}

TEST_CASE("the caller's denormal mode is restored") {
  for (const bool callerFlushes : {false, true}) {
    std::optional<FlushDenormals> flush;
    if (callerFlushes) flush.emplace();
    forEachPerformance({6, 64, 2048}, [&](const Performance& performance, Count) {
      INFO(performance.description);
      CHECK_EQ(performance.audioPath.modeChanges, 0);
      CHECK_EQ(denormalsAreFlushed(), callerFlushes);
    });
  }
}

}  // namespace
}  // namespace crossconv::test
