// Writes the name of the instruction set in use on a line, then the compared performances as
// doubles. A process chooses its instruction set once, so a comparison needs a second one.

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include <cstdio>

#include "dsp/simd/kernels.hpp"
#include "support/performance.hpp"

int main() {
  using namespace crossconv;
#ifdef _WIN32
  _setmode(_fileno(stdout), _O_BINARY);
#endif
  std::puts(kernels().name);
  test::forEachPerformance(test::kComparedProgramme, [](const test::Performance& played, Count) {
    std::fwrite(played.output.data(), sizeof(double), played.output.size(), stdout);
  });
  return std::fflush(stdout);
}
