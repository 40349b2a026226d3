#include <doctest/doctest.h>

#include "dsp/convolvers/laivconv.hpp"
#include "support/oracle.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

// At block 1 the thesis's gain rises to 1 as a long event dies away among short ones. It raises
// the rounding noise of the long event's last large blocks with it.
TEST_CASE("laivconv is exact where a long event ends among short ones") {
  for (const Count length : {5000, 66000, 131072}) {
    Laivconv::Settings settings;
    settings.longestBlocks = length;
    settings.mostEvents = 100;
    Random random(length);
    const Count frames = 2 * length + 100;
    const Signal a = noise(random, frames);
    const Signal b = noise(random, frames);
    Signal trigger(length, 0);
    trigger.resize(frames, 1);
    Signal output(frames);
    Placed<Laivconv>(settings)->process(output.data(), a.data(), b.data(), {trigger.data(), true},
                                        length, frames);

    const std::vector<Term> longEvent{
        {Signal(a.begin(), a.begin() + length), Signal(b.begin(), b.begin() + length)}};
    const Count first = 2 * length - 200;
    Signal expected;
    for (Count time = first; time < frames; ++time) {
      const Count pairs = 1 + std::max<Count>(0, 2 * length - 1 - time);
      expected.push_back((sumAt(longEvent, time) + a[time] * b[time]) / static_cast<double>(pairs));
    }
    const double errorDb = Expectation(expected).errorDb({output.begin() + first, output.end()});
    CAPTURE(length);
    CHECK_LE(errorDb, kMostErrorDb);
    MESSAGE("error: ", errorDb, " dB");
  }
}

}  // namespace
}  // namespace crossconv::test
