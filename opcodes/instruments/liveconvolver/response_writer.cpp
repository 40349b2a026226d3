#include "instruments/liveconvolver/response_writer.hpp"

#include <tuple>

namespace crossconv {
namespace {

constexpr double kReleaseSeconds = 0.01;
constexpr double kRestSeconds = 0.05;
constexpr double kLongestMoveSeconds = 1;
constexpr Count kSincPoints = 32;

/// Lagrange's cubic through the four nearest samples.
double readSlowly(const Take& take, double index) {
  const auto whole = static_cast<Count>(index);
  const double x = index - static_cast<double>(whole);
  if (x == 0) return take.at(whole);
  return (x + 1) * x * (x - 1) / 6 * take.at(whole + 2) -
         (x + 1) * x * (x - 2) / 2 * take.at(whole + 1) +
         (x + 1) * (x - 1) * (x - 2) / 2 * take.at(whole) -
         x * (x - 1) * (x - 2) / 6 * take.at(whole - 1);
}

/// A windowed sinc that leaves out what a faster tape would fold back.
class FastReader {
 public:
  explicit FastReader(double speed) : angle_(kPi / speed), twiceCosine_(2 * std::cos(angle_)) {}

  double operator()(const Take& take, double index) const {
    constexpr double kHalfWidth = kSincPoints / 2.0;
    const Count first = static_cast<Count>(index) + 1 - kSincPoints / 2;
    double distance = static_cast<double>(first) - index;
    double earlier = std::sin(angle_ * (distance - 1));
    double sine = std::sin(angle_ * distance);
    double sum = 0;
    for (Count i = first; i < first + kSincPoints; ++i, ++distance) {
      const double window = 1 - distance * distance / (kHalfWidth * kHalfWidth);
      sum += take.at(i) * window * window * (std::abs(distance) > 1e-6 ? sine / distance : angle_);
      earlier = std::exchange(sine, twiceCosine_ * sine - earlier);
    }
    return sum / kPi;
  }

 private:
  double angle_, twiceCosine_;
};

Count truncated(double value) { return static_cast<Count>(value); }

}  // namespace

bool ResponseWriter::Shape::operator!=(const Shape& other) const {
  const auto fields = [](const Shape& of) {
    return std::tie(of.speed, of.isReversed, of.keptShare, of.delay, of.fadeIn, of.fadeOut,
                    of.sideShare);
  };
  return fields(*this) != fields(other);
}

Count ResponseWriter::tableSamples(const Clock& clock) {
  return clock.wholePeriods(kLongestSeconds) + clock.samplesIn(kLongestDelaySeconds) +
         clock.periodSamples;
}

int ResponseWriter::process(Tables tables, TakeStore& store, const Shape& shape, bool panic) {
  for (Writer& writer : writers_) {
    for (double* table : {tables.left, tables.right}) {
      if (writer.written >= 0 && table != nullptr)
        std::fill_n(table + writer.written, clock_.periodSamples, 0.0);
    }
    writer.written = -1;
    if (panic) writer.end = 0;
  }
  if (panic) {
    store.drop();
    store.writing = {};
    choicesSeen_ = store.choices();
    isWaiting_ = false;
    loads_ = 0;
  }
  const bool isReshaped = hasComeToRest(shape) && store.current != nullptr;
  isWaiting_ |= std::exchange(choicesSeen_, store.choices()) != store.choices() || isReshaped;

  bool loads = false;
  sinceLoadSeconds_ += clock_.periodSeconds();
  if (isWaiting_ && sinceLoadSeconds_ > kReleaseSeconds + clock_.periodSeconds()) {
    isWaiting_ = !isReady(*store.current, shape);
    // With no older response to stay on, the take is heard as it comes until it can be shaped.
    loads = !isWaiting_ || loads_ == 0;
    if (loads) load(store, shape);
  }
  for (int index = 0; index < TakeStore::kWriters; ++index) {
    if (store.writing[index] == nullptr) continue;
    Writer& writer = writers_[index];
    write(tables, writer, *store.writing[index]);
    if (writer.position >= std::min(writer.end, writer.cutOff)) store.writing[index] = nullptr;
  }
  return (loads ? 1 : 0) - (panic_.rises(panic) ? 1 : 0);
}

/// Whether the shape has moved and come to rest, or has moved for long.
bool ResponseWriter::hasComeToRest(const Shape& shape) {
  const bool moves = std::exchange(lastShape_, shape) != shape && hasShape_;
  hasShape_ = true;
  restingSeconds_ = moves ? 0 : restingSeconds_ + clock_.periodSeconds();
  if (!moves && movingSeconds_ == 0) return false;
  movingSeconds_ += clock_.periodSeconds();
  if (movingSeconds_ <= kLongestMoveSeconds && restingSeconds_ <= kRestSeconds) return false;
  movingSeconds_ = 0;
  return true;
}

/// Whether a load that starts now would never need a sample before it is recorded.
bool ResponseWriter::isReady(const Take& take, const Shape& shape) const {
  const double kept = static_cast<double>(take.length) * shape.keptShare;
  if (shape.isReversed) return static_cast<double>(take.copied) >= kept;
  if (shape.speed <= 1 || take.isComplete()) return true;
  const double headStart = kept * (1 - 1 / shape.speed) +
                           shape.speed * static_cast<double>(clock_.periodSamples) + kSincPoints;
  return static_cast<double>(take.arrived) >= headStart;
}

/// The next writer starts on the current take, and the one after it fades out to be free.
void ResponseWriter::load(TakeStore& store, Shape shape) {
  if (isWaiting_) {
    shape.speed = 1;
    shape.isReversed = false;
  }
  sinceLoadSeconds_ = 0;
  newest_ = static_cast<int>(++loads_ % TakeStore::kWriters);
  store.writing[newest_] = store.current;
  const Count kept = truncated(static_cast<double>(store.current->length) * shape.keptShare);
  const Count length =
      std::min(truncated(static_cast<double>(kept) / shape.speed), store.longest());
  writers_[newest_] = {shape, shape.isReversed ? kept - 1 : 0, 0, shape.delay + length,
                       tableSamples(clock_)};
  Writer& oldest = writers_[(newest_ + 1) % TakeStore::kWriters];
  oldest.cutOff = oldest.position + clock_.samplesIn(kReleaseSeconds);
}

void ResponseWriter::write(Tables tables, Writer& writer, const Take& take) const {
  // A pedal's take gets shorter when the pedal is let go. The fade-out must still fit.
  const Shape& shape = writer.shape;
  const auto length = static_cast<double>(take.length);
  const Count takeEnd = shape.delay + truncated(length * shape.keptShare / shape.speed);
  writer.end = std::min(writer.end, std::max(takeEnd, writer.position + shape.fadeOut));

  const EdgeFades fades(static_cast<double>(writer.end - shape.delay),
                        static_cast<double>(shape.fadeIn), static_cast<double>(shape.fadeOut));
  const EdgeFades release(static_cast<double>(writer.cutOff), 0,
                          kReleaseSeconds * clock_.sampleRate);
  const double step = shape.isReversed ? -shape.speed : shape.speed;
  const bool hasSide = tables.right != nullptr && take.hasSide && shape.sideShare > 0;
  const auto fill = [&](const auto& read) {
    const auto shaped = [&](const Take& channel, Count at) {
      const double index =
          static_cast<double>(writer.first) + static_cast<double>(at - shape.delay) * step;
      return read(channel, std::max(std::min(index, length - 1), 0.0)) * fades(at - shape.delay) *
             release(at);
    };
    const Count end = writer.position + clock_.periodSamples;
    for (Count at = writer.position; at < end; ++at) tables.left[at] = shaped(take, at);
    if (tables.right == nullptr) return;
    const Take sideTake = take.side();
    for (Count at = writer.position; at < end; ++at) {
      const double side = hasSide ? shape.sideShare * shaped(sideTake, at) : 0;
      tables.right[at] = tables.left[at] - side;
      tables.left[at] += side;
    }
  };
  if (shape.speed > 1) {
    fill(FastReader(shape.speed));
  } else {
    fill(readSlowly);
  }
  writer.written = std::exchange(writer.position, writer.position + clock_.periodSamples);
}

}  // namespace crossconv
