#include "dsp/convolvers/liveconv.hpp"

#include <algorithm>
#include <utility>

#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

Shape shapeOf(const Liveconv::Settings& settings) {
  const Count block = settings.blockSamples;
  Shape shape;
  shape.cut = Cut::inputOnly;
  shape.longestSegment = settings.tableSamples;
  shape.shortestEvent = std::max(block, settings.periodSamples / block * block);
  shape.slack = settings.slack;
  shape.delay = (block > 1 ? block : 0) + settings.slack;
  shape.granule = std::max(block, std::min(settings.callSamples, kLargestCallGranule));
  return shape;
}

}  // namespace

Liveconv::Liveconv(const Settings& settings, Arena& arena)
    : settings_(settings),
      engine_(shapeOf(settings), arena),
      longestWrite_(engine_.bestWriteSamples()),
      input_(arena.take<float>(settings.blockSamples + kChunkSamples)),
      chunk_(arena.take<float>(kChunkSamples)),
      readableSamples_(settings.tableSamples),
      requestedLength_(settings.tableSamples),
      growingLength_(settings.tableSamples) {}

void Liveconv::request(Request request) {
  if (request == Request::none) return;
  const Count block = engine_.writeTime();
  if (settings_.stockBlocks && std::exchange(latestRequestBlock_, block) == block) return;
  const Count border = block + (buffered_ > 0 ? settings_.blockSamples : 0);
  if (pending_ != Request::none || border == latestStart_) return;
  pending_ = request;
  pendingTime_ = border;
}

void Liveconv::clear() {
  if (settings_.stockBlocks) readAhead_ += std::exchange(buffered_, 0);
  std::fill_n(input_, buffered_, 0.0F);
  engine_.forgetInput();
}

void Liveconv::process(double* out, const double* in, const double* table, Count count) {
  const FlushDenormals flush;
  for (Count done = 0; done < count;) {
    startRequestedEvent();
    const Count n = std::min(count - done, kChunkSamples);
    guard_.import(input_ + buffered_, in + done, n);
    buffered_ += n;
    writeWholeBlocks(table);
    const Count waited = std::min(readAhead_, n);
    readAhead_ -= waited;
    std::fill_n(chunk_, waited, 0.0F);
    engine_.read(chunk_ + waited, n - waited);
    kernels().exportSamples(out + done, chunk_, 1, n);
    done += n;
  }
}

void Liveconv::writeWholeBlocks(const double* table) {
  const Count whole = buffered_ & -settings_.blockSamples;
  if (whole == 0) return;
  for (Count done = 0; done < whole;) {
    Count n = std::min(whole - done, longestWrite_);
    if (pending_ != Request::none) n = std::min(n, pendingTime_ - engine_.writeTime());
    engine_.writeWith(input_ + done, n, [&](const Event& event, Count wanted) {
      return readTable(table, event, wanted);
    });
    done += n;
    // A request at the very start of the next period is for this same border, and must lose.
    if (done < buffered_) startRequestedEvent();
  }
  std::copy(input_ + whole, input_ + buffered_, input_);
  buffered_ -= whole;
}

void Liveconv::startRequestedEvent() {
  if (pending_ != Request::none && pendingTime_ == engine_.writeTime()) {
    engine_.closeEvent(growingLength_);
    if (pending_ == Request::load) engine_.startEvent();
    pending_ = Request::none;
    latestStart_ = pendingTime_;
  }
  if (pending_ == Request::none) growingLength_ = requestedLength_;
}

const float* Liveconv::readTable(const double* table, const Event& event, Count count) {
  const Count first = event.position();
  const Count end = engine_.isGrowing(event) ? growingLength_ : settings_.tableSamples;
  const Count inside = std::min(count, std::min(end, readableSamples_) - first);
  if (inside <= 0) return nullptr;
  guard_.import(chunk_, table + first, inside);
  // With many loads running, the processor cannot tell what each will read next.
  prefetch(table + first + inside, std::min(inside, readableSamples_ - first - inside));
  std::fill(chunk_ + inside, chunk_ + count, 0.0F);
  return chunk_;
}

}  // namespace crossconv
