// The level path around a convolver. Each stage chooses once, for both channels.

#include "csound/forecast_array.hpp"
#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "dsp/level/forecast_gain.hpp"
#include "dsp/level/treble_keeper.hpp"
#include "dsp/level/whitener.hpp"
#include "dsp/parts/tone_stage.hpp"
#include "dsp/stage/own_sound.hpp"
#include "dsp/stage/pause_filler.hpp"
#include "dsp/stage/shared_peaks.hpp"

namespace crossconv {
namespace {

struct OwnPart {
  static constexpr const char* kName = "xcown";
  struct Pins {
    SoundPins outs[2];
    MYFLT* plays[2];
    ARRAYDAT* noisy[2];
    SoundPins ins[2];
  };

  OwnPart(const Binder& binder, const Pins& pins, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        sound({binder.clock.sampleRate, 1, true}, arena) {
    for (ARRAYDAT* bands : pins.noisy) compat::makeRow(binder.csound, *bands, kStageBands);
  }
  void reset() { sound.reset(); }

  void perform(const Pins& pins) {
    sound.process(pins.outs[0].on(desk), pins.outs[1].on(desk), pins.ins[0].on(desk),
                  pins.ins[1].on(desk), count);
    for (const int player : {0, 1}) {
      const Presence& presence = sound.presence(player);
      const compat::Table bands = compat::valuesOf(*pins.noisy[player]);
      *pins.plays[player] = presence.plays() ? 1 : 0;
      desk.attackMayBeSpill[player] = presence.attackMayBeSpill();
      std::copy_n(presence.noisiness().begin(), std::min(bands.length, kStageBands), bands.samples);
    }
  }

  Desk& desk;
  Count count;
  OwnSound sound;
};

struct FillPart : Stateless {
  static constexpr const char* kName = "xcfill";
  struct Pins {
    SoundPins outs[2];
    MYFLT* isLive[2];
    SoundPins ins[2];
    MYFLT *lengthSamples, *starts;
  };

  FillPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        longest(binder.clock.samplesIn(kLongestSeconds)),
        enabled(binder, "fill_pauses"),
        filler({binder.clock.sampleRate, 1, count, longest, true}, arena) {}

  void perform(const Pins& pins) {
    filler.process(pins.outs[0].on(desk), pins.outs[1].on(desk), pins.ins[0].on(desk),
                   pins.ins[1].on(desk),
                   {lengthOrLongest(*pins.lengthSamples, longest), *pins.starts > 0, enabled.isOn(),
                    desk.panicDrops},
                   count);
    for (const int player : {0, 1}) *pins.isLive[player] = filler.isLive(player) ? 1 : 0;
  }

  const Desk& desk;
  Count count, longest;
  Switch enabled;
  PauseFiller filler;
};

struct WhitenPart {
  static constexpr const char* kName = "xcwhiten";
  struct Pins {
    SoundPins out, in;
    ARRAYDAT* noisy;
  };

  WhitenPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        amount(binder, "whiten", 0, 1),
        whitener({binder.clock.sampleRate}, arena) {}
  void reset() { whitener.reset(); }

  void perform(const Pins& pins) {
    const compat::Table bands = compat::valuesOf(*pins.noisy);
    whitener.setNoisiness(bands.samples, bands.length);
    whitener.process(pins.out.on(desk), pins.in.on(desk), amount(), count);
  }

  const Desk& desk;
  Count count;
  Knob amount;
  Whitener whitener;
};

struct ResponsePart : Stateless {
  static constexpr const char* kName = "xcresponse";
  struct Pins {
    ARRAYDAT* out;
    MYFLT *in, *left, *right, *update, *lengthSamples, *isLive;
  };

  ResponsePart(const Binder& binder, const Pins& pins, Arena& arena)
      : csound(binder.csound),
        desk(binder.desk),
        count(binder.clock.periodSamples),
        left(binder.table(pins.left, 1)),
        right(binder.table(pins.right, left.length)),
        forecast({binder.clock.sampleRate, 1, count, left.length, kMostFrames}, arena) {
    compat::makeRow(csound, *pins.out, kForecastSize);
  }

  bool perform(const Pins& pins) {
    const MYFLT* leftTable = left.find(csound);
    const MYFLT* rightTable = desk.stereo.runs ? right.find(csound) : nullptr;
    if (leftTable == nullptr || (desk.stereo.runs && rightTable == nullptr)) return false;
    if (desk.panicDrops) forecast.clear();
    if (*pins.update == 1) forecast.load();
    if (*pins.update == -1) forecast.unload();
    writeForecast(*pins.out, forecast.process(pins.in, {leftTable, rightTable},
                                              lengthOrLongest(*pins.lengthSamples, left.length),
                                              *pins.isLive > 0, count));
    return true;
  }

  /// The longest take with the longest delay still has frames of the usual length.
  static constexpr Count kMostFrames = 2560;

  CSOUND* csound;
  const Desk& desk;
  Count count;
  PlayedTable left, right;
  ResponseForecast forecast;
};

/// Corrects the brightness that whitening has left, but lifts no treble that is only noise.
struct TreblePart : Stateless {
  static constexpr const char* kName = "xctreble";
  struct Pins {
    SoundPins out;
    MYFLT *left, *right, *a, *b;
    ARRAYDAT* noisy[2];
  };

  TreblePart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        whiten(binder, "whiten", 0, 1),
        mid(arena.take<double>(count)),
        side(arena.take<double>(count)),
        keeper({binder.clock.sampleRate, count}, arena) {}

  static double trebleNoise(const ARRAYDAT& noisy) {
    constexpr Count kBand = 8;  // from 2400 Hz
    const compat::Table bands = compat::valuesOf(noisy);
    return bands.length > kBand ? within(bands.samples[kBand], 0, 1, 0) : 0;
  }

  void perform(const Pins& pins) {
    constexpr double kUsual = 0.4;
    const double strength = std::min(whiten() / kUsual, 1.0);
    const double noise = std::max(trebleNoise(*pins.noisy[0]), trebleNoise(*pins.noisy[1]));
    const SoundOut wet = SoundPins{mid, side}.on(desk);
    desk.stereo.join(wet, pins.left, pins.right, count);
    keeper.process(pins.out.on(desk), wet, pins.a, pins.b, 30 * strength * strength * (1 - noise),
                   std::max(12 - 120 * std::abs(whiten() - kUsual), 0.0), count);
  }

  const Desk& desk;
  Count count;
  Knob whiten;
  double *mid, *side;
  TrebleKeeper keeper;
};

struct LevelPart : Stateless {
  static constexpr const char* kName = "xclevel";
  struct Pins {
    SoundPins out, wet;
    MYFLT* microphones[2];
    ARRAYDAT* forecast;
  };

  LevelPart(const Binder& binder, const Pins& /*pins*/, Arena& arena)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        peakCut(binder, "peak_cut", 0, 1),
        brighten(binder, "brighten_db", 0, 24),
        highpass(binder, "highpass_hz", 20, 2000),
        fullHighpass(binder, "full_highpass_hz", 20, 20000),
        lowpass(binder, "lowpass_hz", 200, 20000),
        shift(binder, "shift_hz", -20, 20),
        isAutomatic(binder, "auto_level"),
        peaks({binder.clock.sampleRate, 1}, arena),
        tone(binder.clock, arena),
        gain({binder.clock.sampleRate, 1, count}, arena) {}

  void perform(const Pins& pins) {
    const SoundOut out = pins.out.on(desk);
    const Modulation& by = desk.modulation;
    peaks.process(out, pins.wet.on(desk), pins.microphones[0], pins.microphones[1], peakCut(),
                  count);
    tone.process(out, out,
                 {brighten.gain(),
                  moved(std::max(highpass(), fullHighpass()), by.highpassOctaves, 20, 20000),
                  moved(lowpass(), by.lowpassOctaves, 200, 20000), shift() + by.shiftHz});
    // Switched off, the gain stays where it was: the bare convolution may be 60 dB louder.
    gain.process(out, out, readForecast(*pins.forecast), isAutomatic() < 0.5, count);
  }

  const Desk& desk;
  Count count;
  Knob peakCut, brighten, highpass, fullHighpass, lowpass, shift;
  Switch isAutomatic;
  SharedPeaks peaks;
  ToneStage tone;
  ForecastGain gain;
};

const Registration kOwn(entryOf<PartOpcode<OwnPart>>("xcown", "aaaakkk[]k[]", "aaaa"));
const Registration kFill(entryOf<PartOpcode<FillPart>>("xcfill", "aaaakk", "aaaakk"));
const Registration kWhiten(entryOf<PartOpcode<WhitenPart>>("xcwhiten", "aa", "aak[]"));
const Registration kResponse(entryOf<PartOpcode<ResponsePart>>("xcresponse", "k[]", "aiikkk"));
const Registration kTreble(entryOf<PartOpcode<TreblePart>>("xctreble", "aa", "aaaak[]k[]"));
const Registration kLevel(entryOf<PartOpcode<LevelPart>>("xclevel", "aa", "aaaak[]"));

}  // namespace
}  // namespace crossconv
