#include "instruments/mimic/keys.hpp"

namespace crossconv {
namespace {

constexpr double kMostDarkenDb = 12;
/// Just under the limiter, which looks at every sample.
constexpr double kChordCeiling = 0.98;

double noteOf(double hz) { return 69 + 12 * std::log2(hz / 440); }

}  // namespace

Struck Keys::play(const Timbre& timbre) {
  const double strike = keyboard_.process(
      desk_.now.midi, {velocity_(), bend_(), pedal_.isDown(), desk_.now.letsGo, desk_.panicDrops});
  const Voice::Controls voice = voiceControls(timbre);
  Struck out;
  voices_.process(out.sound[0].data(), out.sound[1].data(), keyboard_,
                  {voice,
                   {attack_(), decay_(), sustain_(), release_()},
                   vibrato_(),
                   vibratoRate_(),
                   tremolo_(),
                   tremoloRate_()});
  out.strike = timbre.seconds > 0 ? strike * timbre.partials->gainWithin(voice.ceiling) : 0;
  return out;
}

Voice::Controls Keys::voiceControls(const Timbre& timbre) {
  const bool holdsSnapshot = mode_.whole() == 1;
  const double seconds = holdsSnapshot ? timbre.snapshot.seconds : 0;
  double hz = 0;
  if (timbre.partials != nullptr) {
    // A held moment of a vibrato or a melody has a pitch of its own.
    hz = holdsSnapshot ? timbre.snapshot.hz : timbre.partials->pitch().hz;
    if (desk_.now.windowIsOpen && redraw_.next()) {
      describePitch(hz, holdsSnapshot && lacksPitchAt(*timbre.partials, seconds));
    }
  }
  const double rootNote = tune_.isOn() && hz > 0 ? noteOf(hz) : root_.whole();
  Colour colour = timbre.colour;
  colour.darkenDb = brightnessGlide_.next(kMostDarkenDb * brightness_());
  // At 1, no note is made softer.
  const double crowd = crowdGlide_.next(chordNotes_.whole() > 1 ? chordNotes_.whole() : 0);
  return {timbre.partials,
          seconds,
          holdsSnapshot ? 0 : timbre.speed,
          timbre.semitones - rootNote,
          timbre.waveform,
          colour,
          crowd > 0 ? kChordCeiling / crowd : HUGE_VAL};
}

/// The pitch that the keys start from, as a frequency and as the nearest note.
void Keys::describePitch(double hz, bool isBorrowed) {
  const std::pair now(hz, isBorrowed);
  if (std::exchange(shown_, now) == now) return;
  if (hz == 0) return caption_.show("No pitch: the root note holds");
  if (isBorrowed) return caption_.show("No pitch at this moment");
  constexpr std::array kNames{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
  const double note = std::max(noteOf(hz), 0.0);
  const auto nearest = static_cast<int>(std::lround(note));
  caption_.show("Pitch %.1f Hz: %s%d %+d ct", hz, kNames[nearest % 12], nearest / 12 - 1,
                static_cast<int>(std::lround(100 * (note - nearest))));
}

}  // namespace crossconv
