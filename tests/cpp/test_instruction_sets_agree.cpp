#include <doctest/doctest.h>

#include <algorithm>
#include <cstdio>

#include "dsp/simd/kernels.hpp"
#include "support/performance.hpp"

namespace crossconv::test {
namespace {

using Played = std::pair<std::string, Signal>;

std::FILE* startRenderer(const std::string& name) {
#ifdef _WIN32
  return popen(("set CROSSCONV_SIMD=" + name + "&& \"" CROSSCONV_RENDERER "\"").c_str(), "rb");
#else
  return popen(("CROSSCONV_SIMD=" + name + " exec '" CROSSCONV_RENDERER "'").c_str(), "r");
#endif
}

double worstDifferenceDb(std::FILE* renderer, const std::vector<Played>& ours) {
  double worstDb = -1000;
  for (const Played& played : ours) {
    Signal theirs(played.second.size());
    REQUIRE_EQ(std::fread(theirs.data(), sizeof(double), theirs.size(), renderer), theirs.size());
    const double differenceDb = Expectation(played.second).errorDb(theirs);
    INFO(played.first);
    CHECK_LE(differenceDb, kMostErrorDb);
    worstDb = std::max(worstDb, differenceDb);
  }
  return worstDb;
}

TEST_CASE("every instruction set gives the same results") {
  std::vector<Played> ours;
  forEachPerformance(kComparedProgramme, [&](const Performance& performance, Count) {
    ours.emplace_back(performance.description, performance.output);
  });
  for (const std::string name : {"generic", "avx2", "avx512"}) {
    CAPTURE(name);
    std::FILE* renderer = startRenderer(name);
    REQUIRE(renderer != nullptr);
    char line[32] = "";
    REQUIRE(std::fgets(line, sizeof line, renderer) != nullptr);
    if (line != name + "\n") {
      CHECK_NE(name, "generic");
      MESSAGE("not compared: this machine does not run it");
      pclose(renderer);
      continue;
    }
    const double worstDb = worstDifferenceDb(renderer, ours);
    MESSAGE("worst difference from our ", std::string(kernels().name), ": ", worstDb, " dB");
    CHECK_EQ(pclose(renderer), 0);
  }
}

}  // namespace
}  // namespace crossconv::test
