#include "instruments/mimic/source.hpp"

namespace crossconv {

bool Source::follow() {
  const bool isNew = keeper_.follow();
  if (isNew) drawnSeconds_ = NAN;
  if (desk_.now.windowIsOpen) drawBar(keeper_.sound());
  return isNew;
}

ChannelPair Source::replay() {
  const SourceSound& sound = keeper_.sound();
  ChannelPair out;
  replay_.process(out[0].data(), out[1].data(),
                  {sound.left.data(), sound.right.data(), static_cast<Count>(sound.left.size())},
                  {button_.isPressed(), desk_.panicDrops || keeper_.isLoading(),
                   keeper_.region().fromSeconds, keeper_.region().toSeconds});
  return out;
}

/// The file's peaks, with the selected region on top.
void Source::drawBar(const SourceSound& sound) {
  const double seconds = keeper_.region().shownSeconds;
  if (std::exchange(drawnSeconds_, seconds) != seconds) {
    caption_.show("%.2f s of %s", seconds,
                  sound.path.empty() ? "the built-in sound" : fileNameOf(sound.path.c_str()));
    staleBars_ = kPicturePoints;
  }
  bar_ = (bar_ + 1) % kPicturePoints;
  if (staleBars_ > 0) {
    --staleBars_;
    const double width = seconds * desk_.clock.sampleRate;
    layers_[0][bar_] = heightOf(sound.outline.peakOfBar(bar_, width, width));
  }
  const double place = (static_cast<double>(bar_) + 0.5) / kPicturePoints;
  layers_[1][bar_] = place >= shownFrom_() && place <= shownTo_() ? layers_[0][bar_] : 0;
}

}  // namespace crossconv
