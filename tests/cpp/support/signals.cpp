#include "support/signals.hpp"

#include <algorithm>

namespace crossconv::test {
namespace {

std::vector<Count> phraseOfEventLengths(Random& random, Count longest) {
  std::vector<Count> lengths;
  if (!random.oneIn(3)) lengths.push_back(random.oneIn(4) ? 2 * longest : longest);
  const Count size = random.sizeUpTo(longest);
  const Count excess = random.between(0, 2);
  switch (random.between(0, 4)) {
    case 0:
      for (Count length = random.oneIn(2) ? longest : size; length > 1; length /= 2) {
        lengths.push_back(length / 2 + excess);
      }
      break;
    case 1:
      lengths.insert(lengths.end(), 2 * longest / size, floorPowerOfTwo(size) + excess);
      break;
    case 2:
      lengths.insert(lengths.end(), size, 1);
      break;
    case 3:
      for (Count length = 1; length < longest; length *= 2) lengths.push_back(length + excess);
      break;
    default:
      for (int event = 0; event < 12; ++event) lengths.push_back(random.sizeUpTo(size));
  }
  return lengths;
}

}  // namespace

Signal noise(Random& random, Count frames) {
  Signal signal(frames);
  for (double& sample : signal) sample = random.sample();
  return signal;
}

Signal gate(Random& random, Count frames, Count longestGap) {
  Signal signal(frames, 1);
  for (Count at = longestGap / 2 + 1; at < frames; at += random.sizeUpTo(longestGap)) {
    const Count gap = std::min(random.sizeUpTo(longestGap), frames - at);
    std::fill_n(signal.begin() + at, gap, 0);
    at += gap;
  }
  return signal;
}

Signal sound(Random& random, Count frames, Count longestGap) {
  Signal signal = noise(random, frames);
  if (random.oneIn(3)) {
    const Signal open = gate(random, frames, longestGap);
    for (Count n = 0; n < frames; ++n) signal[n] *= open[n];
  }
  return signal;
}

Signal cuts(Random& random, Count frames, Count longestEvent, Count mostCuts) {
  Signal signal(frames);
  for (Count at = 0;;) {
    for (const Count length : phraseOfEventLengths(random, longestEvent)) {
      at += length;
      if (at >= frames || mostCuts-- == 0) return signal;
      signal[at] = 1;
    }
  }
}

Count promisedCallSamples(Random& random) {
  return random.oneIn(3) ? 1 : 8 * random.powerOfTwoUpTo(64);
}

std::vector<Count> callSizes(Random& random, const Signal& cutAt, Count multiple) {
  const auto frames = static_cast<Count>(cutAt.size());
  // Tiny calls all through a long performance would use up the time for others.
  const Count usual = std::max(random.sizeUpTo(2048), frames / 2000);
  const bool steady = random.oneIn(2);
  std::vector<Count> sizes;
  for (Count at = 0; at < frames; at += sizes.back()) {
    const Count most = std::min(frames - at, steady ? usual : random.sizeUpTo(4 * usual));
    Count size = 1;
    while (size < most && cutAt[at + size] == 0) ++size;
    sizes.push_back(divideRoundingUp(size, multiple) * multiple);
  }
  return sizes;
}

}  // namespace crossconv::test
