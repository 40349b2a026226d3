// What plays mimic's partials: the Play button, the keys, and the noise attack of both.

#include "csound/parts/part.hpp"
#include "csound/parts/source_file.hpp"
#include "dsp/partials/moment.hpp"
#include "dsp/parts/noise_attack.hpp"
#include "dsp/parts/voices.hpp"

namespace crossconv {
namespace {

constexpr double kMostDarkenDb = 12;
// Just under the limiter, which looks at every sample.
constexpr double kChordCeiling = 0.98;

double noteOf(double hz) { return 69 + 12 * std::log2(hz / 440); }

double secondsOf(const Partials* partials) { return partials != nullptr ? partials->seconds() : 0; }

/// The controls that Play and the keys share.
struct SoundKnobs {
  explicit SoundKnobs(const Binder& binder)
      : seek(binder, "seek", 0, 1),
        stretch(binder, "stretch", 0.1, 16),
        transpose(binder, "transpose", -48, 48),
        wave(binder, "waveform", 1, 3),
        formants(binder, "keep_formants", 0, 1),
        residual(binder, "residual_db", -60, 18),
        formantsGlide(binder.clock),
        residualGlide(binder.clock) {}

  double snapshotSeconds(const Partials* partials) { return secondsOf(partials) * seek(); }
  double speed() { return 1 / stretch(); }
  Waveform waveform() { return static_cast<Waveform>(wave.whole() - 1); }
  /// Once a period.
  Colour nextColour() {
    return {formantsGlide.next(formants()), 0, residualGlide.next(residual.gain())};
  }

  Knob seek, stretch, transpose, wave, formants, residual;
  Glide formantsGlide, residualGlide;
};

/// The partials' level through time, with a marker, and the snapshot's caption.
class PartialsPicture {
 public:
  PartialsPicture(const Binder& binder, const MYFLT* levels, const MYFLT* marker)
      : csound_(binder.csound),
        levels_(binder.table(levels, kPicturePoints)),
        marker_(binder.table(marker, kPicturePoints)),
        caption_(binder, "snapshot_caption"),
        redraw_(binder.clock) {}

  /// A bar in each period. False if a table has gone.
  bool draw(const Partials* partials, double markedSeconds) {
    double* const levels = levels_.find(csound_);
    double* const marker = marker_.find(csound_);
    if (levels == nullptr || marker == nullptr) return false;
    bar_ = (bar_ + 1) % kPicturePoints;
    const double barSeconds = secondsOf(partials) / kPicturePoints;
    const auto bar = static_cast<double>(bar_);
    levels[bar_] = heightOf(std::sqrt(2) * momentOf(partials, (bar + 0.5) * barSeconds).rms);
    const bool isMarked = barSeconds > 0 && bar == std::min(std::floor(markedSeconds / barSeconds),
                                                            kPicturePoints - 1.0);
    marker[bar_] = isMarked ? 1 : 0;
    return true;
  }

  void describe(const Partials* partials, double snapshotSeconds) {
    if (!redraw_.next()) return;
    const auto sounding = static_cast<double>(momentOf(partials, snapshotSeconds).sounding);
    const std::array<double, 3> now{snapshotSeconds, secondsOf(partials), sounding};
    if (std::exchange(described_, now) == now) return;
    caption_.show("Snapshot at %.2f s of %.2f s: %.0f partials", now[0], now[1], now[2]);
  }

 private:
  CSOUND* csound_;
  PlayedTable levels_, marker_;
  Caption caption_;
  RedrawClock redraw_;
  Count bar_ = 0;
  std::array<double, 3> described_{};
};

struct PlayPart : Stateless {
  static constexpr const char* kName = "xcplay";
  struct Pins {
    MYFLT *left, *right, *strike, *set, *isAnalysed, *pictures[2];
  };

  PlayPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        set(binder, pins.set),
        sound(binder),
        button(binder, "play"),
        byRender(binder, "play_once"),
        endSample(binder.channel("own_sound_samples")),
        player(binder.clock, arena),
        picture(binder, pins.pictures[0], pins.pictures[1]) {}
  void begin(CSOUND* /*csound*/) {}
  void deinit() { player.release(); }

  bool perform(const Pins& pins) {
    const Partials* partials = set.current();
    button.read();
    // A render without notes sets "play_once".
    const bool isPressed =
        button.isPressed() || (*pins.isAnalysed > 0 && byRender.isOn() && !hasPlayed);
    hasPlayed |= isPressed;
    const bool starts = player.process(pins.left, pins.right,
                                       {partials, isPressed, desk.panicDrops, sound.speed(),
                                        sound.transpose(), sound.waveform(), sound.nextColour()});
    *pins.strike = starts ? 1 : 0;
    *endSample = player.endSample();

    if (!desk.windowIsOpen()) return true;
    const double snapshot = sound.snapshotSeconds(partials);
    const double position = player.positionSeconds();
    picture.describe(partials, snapshot);
    return picture.draw(partials, position >= 0 ? position : snapshot);
  }

  const Desk& desk;
  BoundSet set;
  SoundKnobs sound;
  Button button;
  Switch byRender;
  MYFLT* endSample;
  PlayOnce player;
  PartialsPicture picture;
  bool hasPlayed = false;
};

/// The pitch that the keys start from, as a frequency and as the nearest note.
class PitchCaption {
 public:
  explicit PitchCaption(const Binder& binder)
      : caption_(binder, "pitch_caption"), redraw_(binder.clock) {}

  void describe(const Partials* partials, double hz) {
    if (!redraw_.next() || partials == nullptr || std::exchange(shownHz_, hz) == hz) return;
    if (hz == 0) {
      caption_.show("No pitch: the root note holds");
      return;
    }
    constexpr std::array kNames{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    const double note = std::max(noteOf(hz), 0.0);
    const auto nearest = static_cast<int>(std::lround(note));
    caption_.show("Pitch %.1f Hz: %s%d %+d ct", hz, kNames[nearest % 12], nearest / 12 - 1,
                  static_cast<int>(std::lround(100 * (note - nearest))));
  }

 private:
  Caption caption_;
  RedrawClock redraw_;
  double shownHz_ = -1;
};

struct KeysPart : Stateless {
  static constexpr const char* kName = "xckeys";
  struct Pins {
    MYFLT *left, *right, *strike, *ringSeconds, *set;
  };

  KeysPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        set(binder, pins.set),
        sound(binder),
        pedalController(binder, "pedal_1_cc", 0, 127),
        velocity(binder, "velocity", 0, 1),
        mode(binder, "key_mode", 1, 2),
        root(binder, "root_note", 0, 127),
        bend(binder, "bend_semitones", 0, 24),
        attack(binder, "attack_seconds", 0.001, 10),
        decay(binder, "decay_seconds", 0.01, 10),
        sustain(binder, "sustain", 0, 1),
        release(binder, "release_seconds", 0.01, 10),
        vibrato(binder, "vibrato_cents", 0, 200),
        vibratoRate(binder, "vibrato_hz", 0.1, 20),
        tremolo(binder, "tremolo", 0, 1),
        tremoloRate(binder, "tremolo_hz", 0.1, 20),
        noiseDecay(binder, "noise_decay_seconds", 0.01, 2),
        brightness(binder, "velocity_brightness", 0, 1),
        chordNotes(binder, "headroom_notes", 1, Keyboard::kPolyphony),
        tune(binder, "tune"),
        letGo(binder, "let_go"),
        holding(binder.channel("holding")),
        brightnessGlide(binder.clock),
        crowdGlide(binder.clock),
        caption(binder),
        voices(binder.clock, arena) {}
  void begin(CSOUND* /*csound*/) {}
  void deinit() { voices.release(); }

  Voice::Controls voiceControls(const Partials* partials) {
    const bool holdsSnapshot = mode.whole() == 1;
    const double seconds = holdsSnapshot ? sound.snapshotSeconds(partials) : 0;
    double hz = 0;
    if (partials != nullptr && (tune.isOn() || desk.windowIsOpen())) {
      // A held moment of a vibrato or a melody has a pitch of its own.
      hz = holdsSnapshot ? pitchAt(partials, seconds) : partials->pitch().hz;
      if (desk.windowIsOpen()) caption.describe(partials, hz);
    }
    const double rootNote = tune.isOn() && hz > 0 ? noteOf(hz) : root.whole();
    Colour colour = sound.nextColour();
    colour.darkenDb = brightnessGlide.next(kMostDarkenDb * brightness());
    // At 1, no note is made softer.
    const double crowd = crowdGlide.next(chordNotes.whole() > 1 ? chordNotes.whole() : 0);
    return {partials,
            seconds,
            holdsSnapshot ? 0 : sound.speed(),
            sound.transpose() - rootNote,
            sound.waveform(),
            colour,
            crowd > 0 ? kChordCeiling / crowd : HUGE_VAL};
  }

  void perform(const Pins& pins) {
    const Partials* partials = set.current();
    // A render sets "let_go" to end notes that would last for ever.
    const double strike =
        keyboard.process(desk.midi(), {velocity(), pedal.next(pedalController.whole(), desk.midi()),
                                       letGo.isOn(), desk.panicDrops});
    const Voice::Controls voice = voiceControls(partials);
    voices.process(pins.left, pins.right, keyboard,
                   {voice,
                    {attack(), decay(), sustain(), release()},
                    bend(),
                    vibrato(),
                    vibratoRate(),
                    tremolo(),
                    tremoloRate()});
    *pins.strike = secondsOf(partials) > 0 ? strike * partials->gainWithin(voice.ceiling) : 0;
    // A render lasts for as long as a voice is in use.
    *holding = keyboard.isSounding() ? 1 : 0;
    *pins.ringSeconds = *holding * std::max(release() + 0.05, 2 * noiseDecay());
  }

  const Desk& desk;
  BoundSet set;
  SoundKnobs sound;
  Knob pedalController, velocity, mode, root, bend, attack, decay, sustain, release;
  Knob vibrato, vibratoRate, tremolo, tremoloRate, noiseDecay, brightness, chordNotes;
  Switch tune, letGo;
  MYFLT* holding;
  Glide brightnessGlide, crowdGlide;
  PitchCaption caption;
  FootSwitch pedal;
  Keyboard keyboard;
  Voices voices;
};

struct BurstPart : Stateless {
  static constexpr const char* kName = "xcburst";
  struct Pins {
    MYFLT *out, *noise, *strike;
  };

  BurstPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk),
        strength(binder, "noise_strength", 0, 1),
        decay(binder, "noise_decay_seconds", 0.01, 2),
        cutoff(binder, "noise_cutoff_hz", 100, 20000),
        attack(binder.clock) {}

  void perform(const Pins& pins) {
    attack.process(pins.out, pins.noise,
                   {within(*pins.strike, 0, 1, 0), strength(), decay(), cutoff(), desk.panicDrops});
  }

  const Desk& desk;
  Knob strength, decay, cutoff;
  NoiseAttack attack;
};

const Registration kPlay(entryOf<PartOpcode<PlayPart>>("xcplay", "aak", "ikii"));
const Registration kKeys(entryOf<PartOpcode<KeysPart>>("xckeys", "aakk", "i"));
const Registration kBurst(entryOf<PartOpcode<BurstPart>>("xcburst", "a", "ak"));

}  // namespace
}  // namespace crossconv
