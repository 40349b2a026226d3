#pragma once

#include "background/room/room_keeper.hpp"
#include "instruments/shared/outline.hpp"

namespace crossconv {

/// Also draws each room that it builds: the response against its own peak, and the head on top.
struct DrawnRoom : RoomKeeper {
  using RoomKeeper::RoomKeeper;

  Bars whole{}, head{};
  double shownSeconds = 0;

 private:
  static constexpr double kMostSeconds = 8;

  void review(const Response& response) override {
    const auto length = static_cast<double>(response.channels.front().samples.size());
    const double width = std::min(length, kMostSeconds * sampleRate);
    shownSeconds = width / sampleRate;
    Outline outline;
    for (const Response::Channel& channel : response.channels) {
      outline.add({channel.samples.begin(), channel.samples.begin() + std::lround(width)});
    }
    const double peak = std::max(outline.peak(0, width), 1e-20);
    const double end = static_cast<double>(response.directSample) + order->headSeconds * sampleRate;
    for (Count bar = 0; bar < kPicturePoints; ++bar) {
      whole[bar] = heightOf(outline.peakOfBar(bar, width, width) / peak);
      head[bar] = heightOf(outline.peakOfBar(bar, width, end) / peak);
    }
    if (!order->isReversed) return;
    for (Bars* layer : {&whole, &head}) std::reverse(layer->begin(), layer->end());
  }
};

}  // namespace crossconv
