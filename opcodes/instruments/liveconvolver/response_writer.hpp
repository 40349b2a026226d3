#pragma once

#include "instruments/liveconvolver/take_store.hpp"
#include "instruments/shared/motion.hpp"

namespace crossconv {

/// Shapes the current take into the table of a `Liveconv`.
///
/// Each load of the convolver reads one period of the table per period, at its own place. So a
/// writer puts just that piece there and wipes it afterwards, and several loads share the table
/// while each hears its own response.
class ResponseWriter {
 public:
  static constexpr double kLongestDelaySeconds = 2.5;

  /// What turns a take into a response. The delay and the fades are in samples.
  struct Shape {
    double speed = 1;
    bool isReversed = false;
    double keptShare = 1;
    Count delay = 0, fadeIn = 0, fadeOut = 0;
    double sideShare = 0;

    bool operator!=(const Shape& other) const;
  };

  /// The right one is null in mono.
  using Tables = LeftRight<double>;

  explicit ResponseWriter(const Clock& clock) : clock_(clock) {}

  static Count tableSamples(const Clock& clock);

  /// Loads the current take when one is chosen or the shape changes. Panic drops it. Gives 1 when
  /// the convolver is to load, -1 when it is to unload, and otherwise 0.
  int process(Tables tables, TakeStore& store, const Shape& shape, bool panic);

  /// Of the newest response.
  [[nodiscard]] Count lengthSamples() const { return writers_[newest_].end; }
  /// Whether a load waits for more of its take.
  [[nodiscard]] bool isWaiting() const { return isWaiting_; }

 private:
  struct Writer {
    Shape shape;
    Count first = 0;  ///< in the take
    Count position = 0;
    Count end = 0;
    Count cutOff = 0;
    Count written = -1;  ///< where the piece lies that has yet to be wiped
  };

  bool hasComeToRest(const Shape& shape);
  [[nodiscard]] bool isReady(const Take& take, const Shape& shape) const;
  void load(TakeStore& store, Shape shape);
  void write(Tables tables, Writer& writer, const Take& take) const;

  Clock clock_;
  std::array<Writer, TakeStore::kWriters> writers_;
  int newest_ = 0;
  Count loads_ = 0;
  Count choicesSeen_ = 0;
  bool isWaiting_ = false;
  double sinceLoadSeconds_ = 1;
  Edge panic_;

  Shape lastShape_;
  bool hasShape_ = false;
  double restingSeconds_ = 0;
  double movingSeconds_ = 0;
};

}  // namespace crossconv
