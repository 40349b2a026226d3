#include "dsp/convolvers/liveconv.hpp"

#include <algorithm>

#include "support/performance.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

using Request = Liveconv::Request;

// Follows the calls to a Liveconv, and writes down what its definition makes of them.
class Definition {
 public:
  explicit Definition(const Liveconv::Settings& settings)
      : block_(settings.blockSamples), taps_(settings.tableSamples) {}

  void request(Request request) {
    const Count border = divideRoundingUp(now_, block_) * block_;
    if (request == Request::none || (!loads_.empty() && loads_.back().start == border)) return;
    loads_.push_back({border, request == Request::load ? taps_ : 0, taps_, {}});
  }

  void clear() { clears_.push_back(now_); }

  void process(const Signal& table, Count length, Count count) {
    now_ += count;
    if (!loads_.empty()) loads_.back().length = length;
    for (; firstReading_ < loads_.size() && loads_[firstReading_].isRead(); ++firstReading_) {
    }
    for (std::size_t index = firstReading_; index < loads_.size(); ++index) {
      Load& load = loads_[index];
      const auto first = static_cast<Count>(load.response.size());
      const Count end = std::clamp(now_ / block_ * block_ - load.start, first, load.taps);
      load.response.insert(load.response.end(), table.begin() + first,
                           table.begin() + std::clamp(load.length, first, end));
      load.response.resize(end);
    }
  }

  [[nodiscard]] std::vector<Term> terms(const Signal& input) const {
    std::vector<Term> terms;
    for (std::size_t index = 0; index < loads_.size(); ++index) {
      const Count end = index + 1 < loads_.size() ? std::min(loads_[index + 1].start, now_) : now_;
      for (Count first = loads_[index].start; first < end;) {
        const auto clear = std::upper_bound(clears_.begin(), clears_.end(), first);
        const Count until = clear != clears_.end() ? *clear : now_;
        terms.push_back({Signal(input.begin() + first, input.begin() + std::min(until, end)),
                         loads_[index].response, first + (block_ > 1 ? block_ : 0), until});
        first = until;
      }
    }
    return terms;
  }

 private:
  struct Load {
    Count start;
    Count taps;
    Count length;
    Signal response;

    [[nodiscard]] bool isRead() const { return static_cast<Count>(response.size()) == taps; }
  };

  Count block_;
  Count taps_;
  Count now_ = 0;
  std::vector<Load> loads_;
  std::size_t firstReading_ = 0;
  std::vector<Count> clears_;
};

Performance play(Random& random, Count size) {
  Liveconv::Settings settings;
  settings.tableSamples = size;
  settings.blockSamples = random.oneIn(3) ? 1 : random.powerOfTwoUpTo(2 * size);
  const Count callSamples = promisedCallSamples(random);
  settings.callSamples = callSamples;
  settings.periodSamples = callSamples * (random.oneIn(2) ? 1 : random.sizeUpTo(100));
  const Count frames =
      divideRoundingUp(4 * size + 2 * settings.blockSamples + 600, callSamples) * callSamples;
  const Signal input = sound(random, frames, size);
  const Signal tables[] = {sound(random, size, size), noise(random, size)};
  const Signal wanted = cuts(random, frames, size, std::clamp<Count>((1 << 21) / size, 12, 400));
  const std::vector<Count> calls = callSizes(random, wanted, callSamples);
  const auto callCount = static_cast<Count>(calls.size());
  const bool restless = random.oneIn(2);
  const bool inPlace = random.oneIn(2);

  Performance performance;
  performance.note("blockSamples", settings.blockSamples);
  performance.note("periodSamples", settings.periodSamples);
  performance.note("callSamples", callSamples);
  performance.output = input;
  const Placed<Liveconv> liveconv(settings);
  Definition definition(settings);
  Count at = 0;
  Count length = size;
  Count table = 0;
  Count nextRequestTime = 0;
  bool waiting = true;
  for (const Count count : calls) {
    const auto happens = [&] {
      return restless && at > frames / 3 && random.oneIn(callCount / 4 + 1);
    };
    Request request = Request::none;
    waiting |= wanted[at] != 0;
    if (waiting && at >= nextRequestTime) {
      request = restless && at > frames / 3 && random.oneIn(6) ? Request::unload : Request::load;
      // The first period of a note may be short.
      nextRequestTime = at > 0 ? at + settings.periodSamples : 0;
      waiting = false;
    }
    waiting |= std::count(wanted.begin() + at + 1, wanted.begin() + at + count, 1) > 0;
    const bool clears = happens();
    if (happens()) length = random.sizeUpTo(size);
    if (happens()) table = 1 - table;

    double* out = &performance.output[at];
    performance.audioPath.run([&] {
      if (clears) liveconv->clear();
      liveconv->request(request);
      liveconv->setResponseLength(length);
      liveconv->process(out, inPlace ? out : &input[at], tables[table].data(), count);
    });
    if (clears) definition.clear();
    definition.request(request);
    definition.process(tables[table], length, count);
    at += count;
  }
  performance.expectedAt = [terms = definition.terms(input)](Count time) {
    return sumAt(terms, time);
  };
  return performance;
}

const Performer kPerformer("liveconv", play);

}  // namespace
}  // namespace crossconv::test
