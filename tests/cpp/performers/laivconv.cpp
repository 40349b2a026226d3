#include "dsp/convolvers/laivconv.hpp"

#include <algorithm>
#include <cmath>

#include "support/performance.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

using Normalisation = Laivconv::Normalisation;

// The thesis's procedure, for events that start at the given blocks.
class Definition {
 public:
  Definition(const Laivconv::Settings& settings, const Signal& a, const Signal& b,
             std::vector<Count> starts)
      : settings_(settings), block_(settings.blockSamples), row_(2 * block_ - 1) {
    const Count blocks = static_cast<Count>(a.size()) / block_;
    starts.push_back(blocks);
    pairs_.resize(blocks);
    std::vector<std::size_t> sounding;
    for (std::size_t event = 0; event + 1 < starts.size(); ++event) {
      const Count start = starts[event];
      const Count end = starts[event + 1];
      terms_.push_back({inRows(a, start, end), inRows(b, start, end), start * row_,
                        (2 * end - start - 1) * row_});
      const auto hasEnded = [&](std::size_t old) { return terms_[old].until <= start * row_; };
      sounding.erase(std::remove_if(sounding.begin(), sounding.end(), hasEnded), sounding.end());
      sounding.push_back(event);
      if (static_cast<Count>(sounding.size()) > settings.mostEvents) {
        terms_[sounding.front()].until = start * row_;
        sounding.erase(sounding.begin());
      }
    }
    for (std::size_t event = 0; event < terms_.size(); ++event) {
      const Count length = starts[event + 1] - starts[event];
      const Count end = std::min(blocks, terms_[event].until / row_);
      for (Count age = 0; starts[event] + age < end; ++age) {
        pairs_[starts[event] + age] += static_cast<double>(std::min(age + 1, 2 * length - 1 - age));
      }
    }
  }

  double operator()(Count time) const {
    const Count since = time - (block_ > 1 ? block_ : 0);
    if (since < 0) return 0;
    return ofBlock(since / block_, since % block_) +
           ofBlock(since / block_ - 1, since % block_ + block_);
  }

 private:
  // Rows as wide as the convolution of two blocks cannot spill into one another.
  [[nodiscard]] Signal inRows(const Signal& signal, Count firstBlock, Count endBlock) const {
    Signal rows((endBlock - firstBlock) * row_);
    for (Count index = firstBlock; index < endBlock; ++index) {
      std::copy_n(&signal[index * block_], block_, &rows[(index - firstBlock) * row_]);
    }
    return rows;
  }

  [[nodiscard]] double ofBlock(Count index, Count offset) const {
    if (index < 0 || offset >= row_) return 0;
    const double sum = settings_.gain * sumAt(terms_, index * row_ + offset);
    if (settings_.normalisation == Normalisation::none) return sum;
    if (settings_.normalisation == Normalisation::blockPairs) return sum / pairs_[index];
    return sum / std::sqrt(pairs_[index] * static_cast<double>(block_));
  }

  Laivconv::Settings settings_;
  Count block_;
  Count row_;
  std::vector<Term> terms_;
  Signal pairs_;
};

Performance play(Random& random, Count size) {
  Laivconv::Settings settings;
  const Count block = settings.blockSamples = random.oneIn(4) ? 1 : random.sizeUpTo(size);
  settings.longestBlocks = size / block;
  settings.mostEvents = random.sizeUpTo(32);
  settings.normalisation = static_cast<Normalisation>(random.between(0, 2));
  settings.gain = random.oneIn(2) ? 1 : 1.0 / 32768;
  const Count blocks = 3 * settings.longestBlocks + 600 / block + 2;
  const Count frames = blocks * block;
  const Signal a = sound(random, frames, size);
  const Signal b = sound(random, frames, size);
  const Signal cutBlocks = cuts(random, blocks, settings.longestBlocks, 1000);
  Signal trigger(frames);
  for (Count index = 0; index < blocks; ++index) {
    if (cutBlocks[index] != 0) trigger[index * block + random.between(0, block - 1)] = -0.5;
  }
  const bool triggerPerSample = !random.oneIn(4);
  const bool lengthMoves = random.oneIn(3);
  const bool inPlace = random.oneIn(2);

  Performance performance;
  performance.note("blockSamples", block);
  performance.note("mostEvents", settings.mostEvents);
  performance.note("normalisation", static_cast<Count>(settings.normalisation));
  performance.output = b;
  const Placed<Laivconv> laivconv(settings);
  std::vector<Count> starts;
  Count at = 0;
  Count length = settings.longestBlocks;
  bool triggered = true;
  for (const Count count : callSizes(random, triggerPerSample ? Signal(frames) : trigger, 1)) {
    if (lengthMoves && random.oneIn(20)) {
      length = std::max(random.sizeUpTo(settings.longestBlocks), settings.longestBlocks / 256);
    }
    double* out = &performance.output[at];
    performance.audioPath.run([&] {
      laivconv->process(out, &a[at], inPlace ? out : &b[at], {&trigger[at], triggerPerSample},
                        length, count);
    });
    for (Count now = at; now < at + count; ++now) {
      triggered |= trigger[triggerPerSample ? now : at] != 0;
      if ((now + 1) % block != 0) continue;
      if (triggered || now / block - starts.back() >= length) starts.push_back(now / block);
      triggered = false;
    }
    at += count;
  }
  performance.expectedAt = Definition(settings, a, b, std::move(starts));
  return performance;
}

const Performer kPerformer("laivconv", play);

}  // namespace
}  // namespace crossconv::test
