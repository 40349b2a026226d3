#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>

#include "support/performance.hpp"

namespace crossconv::test {
namespace {

void checkAgainstOracle(Programme programme) {
  if (const char* round = std::getenv("CROSSCONV_TEST_ROUND")) {
    programme.firstSeed += 10000 * std::atol(round);
  }
  double worstDb = -1000;
  forEachPerformance(programme, [&](const Performance& performance, Count size) {
    const Expectation expectation(performance.expectedAt,
                                  static_cast<Count>(performance.output.size()),
                                  std::max<Count>(300, 5'000'000 / size));
    const double errorDb = expectation.errorDb(performance.output);
    INFO(performance.description);
    CHECK_LE(errorDb, kMostErrorDb);
    CHECK_EQ(performance.audioPath.heapUses, 0);
    worstDb = std::max(worstDb, errorDb);
  });
  MESSAGE("worst error: ", worstDb, " dB");
}

TEST_CASE("small performances match the oracle") { checkAgainstOracle({100, 1, 1023, 1000}); }
TEST_CASE("medium performances match the oracle") { checkAgainstOracle({50, 1024, 16383, 2000}); }
TEST_CASE("large performances match the oracle") { checkAgainstOracle({4, 16384, 1 << 17, 3000}); }

}  // namespace
}  // namespace crossconv::test
