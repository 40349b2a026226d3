#pragma once

#include <vector>

#include "support/random.hpp"

namespace crossconv::test {

using Signal = std::vector<double>;

Signal noise(Random& random, Count frames);
/// 1, with stretches of 0 up to `longestGap` samples.
Signal gate(Random& random, Count frames, Count longestGap);
/// Noise, which one time in three has stretches of exact silence.
Signal sound(Random& random, Count frames, Count longestGap);

/// 1 where an event is to start, at most `mostCuts` times. The patterns are those that fill an
/// engine most: a long event and then ever shorter ones, runs of equal events that just reach a
/// band, and a cut at every sample.
Signal cuts(Random& random, Count frames, Count longestEvent, Count mostCuts);

/// A power of two that is to divide every call: 1 for a third of the performances.
Count promisedCallSamples(Random& random);

/// Sample counts of calls that add up to the length of `cutAt`, all multiples of `multiple`. A
/// call starts at each cut, or as soon after it as it can.
std::vector<Count> callSizes(Random& random, const Signal& cutAt, Count multiple);

}  // namespace crossconv::test
