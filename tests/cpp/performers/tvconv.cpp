#include "dsp/convolvers/tvconv.hpp"

#include <algorithm>

#include "support/performance.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

// One input, and what leaves its hold buffer by the definition.
struct HeldInput {
  HeldInput(Random& random, Count frames, Count size)
      : samples(sound(random, frames, size)),
        update(random.oneIn(2) ? gate(random, frames, size) : Signal(frames, 1)),
        perSample(random.oneIn(2)),
        held(size) {}

  double pass(Count callStart, Count now, Count position) {
    if (update[perSample ? now : callStart] > 0) held[position] = samples[now];
    return held[position];
  }

  Signal samples;
  Signal update;
  bool perSample;
  Signal held;
};

Performance play(Random& random, Count size) {
  Tvconv::Settings settings;
  settings.delay = random.oneIn(2) ? 0 : random.sizeUpTo(2 * size);
  settings.fixedLength = random.oneIn(3);
  settings.gain = random.oneIn(2) ? 1 : 1.0 / 32768;
  const Count callSamples = promisedCallSamples(random);
  settings.callSamples = callSamples;
  // The engine can use that promise only if segments end where calls do.
  if (settings.fixedLength && size > callSamples && !random.oneIn(4)) size -= size % callSamples;
  settings.longestSegment = size;
  const Count frames = divideRoundingUp(4 * size + settings.delay + 600, callSamples) * callSamples;
  HeldInput a(random, frames, size);
  HeldInput b(random, frames, size);
  const Signal restart = settings.fixedLength ? Signal(frames) : cuts(random, frames, size, 1000);
  const bool restartPerSample = random.oneIn(2);
  const bool lengthMoves = !settings.fixedLength && random.oneIn(3);
  const bool inPlace = random.oneIn(2);

  Performance performance;
  performance.note("delay", settings.delay);
  performance.note("fixedLength", settings.fixedLength);
  performance.note("callSamples", callSamples);
  performance.output = a.samples;
  const Placed<Tvconv> tvconv(settings);
  std::vector<Term> terms{{{}, {}, settings.delay}};
  Count at = 0;
  Count position = 0;
  Count length = size;
  for (const Count count :
       callSizes(random, restartPerSample ? Signal(frames) : restart, callSamples)) {
    if (lengthMoves && random.oneIn(20)) length = std::max(random.sizeUpTo(size), size / 256);
    double* out = &performance.output[at];
    performance.audioPath.run([&] {
      tvconv->process(out, {inPlace ? out : &a.samples[at], {&a.update[at], a.perSample}},
                      {&b.samples[at], {&b.update[at], b.perSample}}, length,
                      {&restart[at], restartPerSample}, count);
    });
    for (Count now = at; now < at + count; ++now, ++position) {
      if (position >= length || (restart[now] != 0 && (restartPerSample || now == at))) {
        terms.push_back({{}, {}, now + settings.delay});
        position = 0;
      }
      terms.back().a.push_back(a.pass(at, now, position));
      terms.back().b.push_back(b.pass(at, now, position));
    }
    at += count;
  }
  performance.expectedAt = [terms = std::move(terms), gain = settings.gain](Count time) {
    return gain * sumAt(terms, time);
  };
  return performance;
}

const Performer kPerformer("tvconv", play);

}  // namespace
}  // namespace crossconv::test
