#pragma once

#include "instruments/liveconvolver/response_writer.hpp"
#include "instruments/shared/indicators.hpp"

namespace crossconv {

/// The ring buffer with its takes on top, and the newest response as it is loaded.
class TakePictures {
 public:
  explicit TakePictures(Desk& desk) : desk_(desk) {}

  void drawRing(SoundIn source, std::pair<double, double> span, bool isRecording) {
    const double peak = peakOf(source, kStepSamples);
    ringBrush_.draw(ring_[0], peak, span.first, span.second);
    takenBrush_.draw(ring_[1], isRecording ? peak : 0, span.first, span.second);
    const Count present =
        static_cast<Count>(std::ceil(span.second * kPicturePoints)) % kPicturePoints;
    ring_[0][present] = ring_[1][present] = 0;
  }

  /// The width is the length that the response was expected to have.
  void drawResponse(ResponseWriter::Tables tables, bool isNew, Count length) {
    if (std::exchange(length_, length) != length) {
      caption_.show("%.2f s", desk_.clock.secondsOf(length));
    }
    if (isNew) {
      response_ = {};
      responseBrush_ = {};
      width_ = length;
      position_ = 0;
    }
    if (position_ >= std::min(length, width_)) return;
    const Count first = std::exchange(position_, position_ + kStepSamples);
    double peak = peakOf(tables.left + first, kStepSamples);
    if (tables.right != nullptr) peak = std::max(peak, peakOf(tables.right + first, kStepSamples));
    const auto width = static_cast<double>(width_);
    responseBrush_.draw(response_, peak, static_cast<double>(first) / width,
                        static_cast<double>(position_) / width);
  }

 private:
  Desk& desk_;
  std::vector<Bars>& ring_ = desk_.panel["ring_display"].layers;
  Bars& response_ = desk_.panel["response_display"].layers[0];
  Caption caption_{desk_, "response_caption"};
  PictureBrush ringBrush_, takenBrush_, responseBrush_;
  Count length_ = 0, width_ = 0, position_ = 0;
};

}  // namespace crossconv
