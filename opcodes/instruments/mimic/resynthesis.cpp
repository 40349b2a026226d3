#include "instruments/mimic/resynthesis.hpp"

namespace crossconv {

Struck Resynthesis::play(const Timbre& timbre, bool isNew) {
  const bool isPressed = button_.isPressed() || (isNew && desk_.now.playsOnce && !hasPlayed_);
  hasPlayed_ |= isPressed;
  Struck out;
  const bool starts = player_.process(out.sound[0].data(), out.sound[1].data(),
                                      {timbre.partials, isPressed, desk_.panicDrops, timbre.speed,
                                       timbre.semitones, timbre.waveform, timbre.colour});
  out.strike = starts ? 1 : 0;
  desk_.outlook.ownSoundSamples = player_.endSample();
  if (desk_.now.windowIsOpen) {
    const double position = player_.positionSeconds();
    drawBar(timbre, position >= 0 ? position : timbre.snapshot.seconds);
    if (redraw_.next()) describe(timbre);
  }
  return out;
}

void Resynthesis::drawBar(const Timbre& timbre, double markedSeconds) {
  bar_ = (bar_ + 1) % kPicturePoints;
  const double barSeconds = timbre.seconds / kPicturePoints;
  const auto bar = static_cast<double>(bar_);
  layers_[0][bar_] =
      heightOf(std::sqrt(2) * momentOf(timbre.partials, (bar + 0.5) * barSeconds).rms);
  const bool isMarked = barSeconds > 0 && bar == std::min(std::floor(markedSeconds / barSeconds),
                                                          kPicturePoints - 1.0);
  layers_[1][bar_] = isMarked ? 1 : 0;
}

void Resynthesis::describe(const Timbre& timbre) {
  const auto sounding =
      static_cast<double>(momentOf(timbre.partials, timbre.snapshot.seconds).sounding);
  const std::array<double, 3> now{timbre.snapshot.seconds, timbre.seconds, sounding};
  if (std::exchange(described_, now) == now) return;
  caption_.show("Snapshot at %.2f s of %.2f s: %.0f partials", now[0], now[1], now[2]);
}

}  // namespace crossconv
