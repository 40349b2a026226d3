#include "instruments/mimic/source.hpp"

namespace crossconv {

bool Source::follow() {
  const bool isNew = file_.follow();
  const SourceSound& sound = file_.sound();
  region_ = {sound.span, end_.next(), from_.next(), to_.next()};
  if (isNew) drawnSeconds_ = NAN;
  if (desk_.now.windowIsOpen) drawBar(sound);
  return analysis_.follow(sound, region_, isNew);
}

ChannelPair Source::replay() {
  const SourceSound& sound = file_.sound();
  ChannelPair out;
  replay_.process(out[0].data(), out[1].data(),
                  {sound.left.data(), sound.right.data(), static_cast<Count>(sound.left.size())},
                  {button_.isPressed(), desk_.panicDrops || file_.isLoading(), region_.fromSeconds,
                   region_.toSeconds});
  return out;
}

/// The file's peaks, with the selected region on top.
void Source::drawBar(const SourceSound& sound) {
  const double seconds = region_.shownSeconds;
  if (std::exchange(drawnSeconds_, seconds) != seconds) {
    caption_.show("%.2f s of %s", seconds, fileNameOf(sound.path.c_str()));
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
