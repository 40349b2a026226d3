#pragma once

#include "instruments/shared/motion.hpp"
#include "instruments/shared/signal.hpp"

namespace crossconv {

/// An amplitude as the window draws it: 0 is -60 dBFS or less, and 1 is full scale.
inline double heightOf(double amplitude) {
  return amplitude > 0.001 ? 1 + std::log10(amplitude) / 3 : 0;
}

/// True as often as a window is worth redrawing.
class RedrawClock {
 public:
  explicit RedrawClock(const Clock& clock)
      : periods_(std::max<Count>(std::lround(clock.periodsPerSecond() / 25), 1)) {}

  bool next() {
    if (left_-- > 0) return false;
    left_ = periods_ - 1;
    return true;
  }

 private:
  Count periods_;
  Count left_ = 0;
};

/// The number of bars in a picture, each of which is a height.
constexpr Count kPicturePoints = 86;
using Bars = std::array<double, kPicturePoints>;

/// Draws a signal's peaks into a picture, from left to right.
class PictureBrush {
 public:
  /// `from` and `to` are shares of the width.
  void draw(Bars& picture, double peak, double from, double to) {
    const double end = std::min(to, 1.0) * kPicturePoints;
    for (auto point = static_cast<Count>(from * kPicturePoints); static_cast<double>(point) < end;
         ++point) {
      if (std::exchange(point_, point) != point || peak > peak_) {
        picture[point] = heightOf(peak_ = peak);
      }
    }
  }

 private:
  Count point_ = -1;
  double peak_ = 0;
};

}  // namespace crossconv
