#include "instruments/mimic/mimic.hpp"

namespace crossconv {
namespace {

constexpr int kFirstNoteRank = Window::kKeptRank + 1;

void describeAnalysis(Window& w) {
  w.group("Analysis", {10, 52, 184, 412});
  w.menu("method", "Method", {22, 102, 160, 28}, {"Tracked peaks", "Fixed bins"}, 1,
         "Tracked peaks follow vibrato and glides. Fixed bins is the thesis design.")
      .labelAt({22, 84, 160, 13});
  w.menu("fft_size", "FFT size", {22, 158, 160, 28},
         {"Auto", "128", "256", "512", "1024", "2048", "4096", "8192", "16384"}, 1,
         "The window in samples. Longer resolves close partials and shorter follows fast changes.")
      .labelAt({22, 140, 160, 13});
  w.knob("threshold_db", "Threshold", {18, 196}, {-120, -1, -80, 1, 1, "dB"},
         "Partials this far below the strongest one are left out.");
  w.knob("max_partials", "Partials", {106, 196}, {1, kMostPartials, 600, 0.4, 1},
         "The most partials at once in each channel. The strongest are kept.");
  w.knob("shortest_seconds", "Shortest", {18, 294}, {0, 1, 0, 0.5, 0.001, "s"},
         "Leaves out partials that live shorter than this: those of transients. 0 keeps all.");
  w.toggle("residual", "Keep breath as noise", {22, 398, 160, 18}, false,
           "Keeps breath and bow noise as shaped noise that stays noise when held or stretched.")
      .ranked(4);
  w.knob("residual_db", "Breath", {106, 294}, {-60, 18, 0, 2, 0.1, "dB"},
         "The level of that noise against the source. It needs Keep breath as noise.")
      .ranked(4);
  w.button(
      "analyse", "Analyse", {22, 427, 160, 30},
      "Reads and analyses the file again. Any change of file or region or analysis does so too.");
}

void describeSource(Window& w) {
  w.group("Source", {204, 52, 712, 236});
  w.openFile("source_file", "Open file", {216, 82, 88, 30},
             "The sound to imitate. Without a file the built-in sound plays.");
  w.button("eject", "Eject", {310, 82, 54, 30}, "Leaves the file for the built-in sound.")
      .ranked(kFirstNoteRank);
  w.button("replay", "Replay", {370, 82, 66, 30},
           "Plays the selected region of the file itself. A second press stops it.");
  w.caption("source_caption", "", {444, 91, 206, 13},
            "The file and how much of it the picture shows.");
  w.number("start_seconds", "From (s)", {712, 86, 68, 22}, {0, 7200, 0, 1, 0.001, "s"},
           "Where in the file the picture starts in seconds. It holds up to 60 s.")
      .labelAt({654, 91, 56, 13})
      .ofTheRig();
  w.number("end_seconds", "To (s)", {836, 86, 68, 22}, {0, 7200, 0, 1, 0.001, "s"},
           "Where in the file the picture ends in seconds. 0 is the end of the file.")
      .labelAt({790, 91, 42, 13})
      .ofTheRig();
  w.picture("source_display", {216, 120, 688, 100}, {kTeal, kAmber},
            "The peak level of the file from -60 to 0 dBFS. The selected region is amber.");
  w.fader("select_from", "Region start", {210, 224, 700, 18}, {0, 1, 0, 1, 0.001},
          "The start of the region as a share of the picture.")
      .ofTheRig();
  w.fader("select_to", "Region end", {210, 244, 700, 18}, {0, 1, 1, 1, 0.001},
          "The end of the region as a share of the picture.")
      .ofTheRig();
  w.caption("message_line", "", {216, 267, 688, 13},
            "Whether the sound is being analysed or why it was refused.");
}

void describeResynthesis(Window& w) {
  w.group("Resynthesis", {204, 298, 712, 166});
  w.picture("resynthesis_display", {216, 326, 688, 76},
            {kTeal, {kAmber.red, kAmber.green, kAmber.blue, 190}},
            "The level of the partials through the region. Amber marks the snapshot or what Play "
            "has reached.");
  w.fader("seek", "Seek", {210, 405, 700, 18}, {0, 1, 0.25, 1, 0.001},
          "The moment that a snapshot holds as a share of the region. Moving it ends Find.")
      .ofTheRig();
  w.toggle("auto_seek", "Find", {298, 433, 56, 18}, true,
           "Holds a moment that is strong and steady and pitched in place of the slider's.")
      .ofTheRig()
      .ranked(kFirstNoteRank)
      .formerly(0);
  w.button("play", "Play", {216, 427, 72, 30},
           "Plays the resynthesis once from its start. A second press stops it.");
  w.caption("snapshot_caption", "", {360, 436, 256, 13},
            "The time of the snapshot and its number of partials.");
  w.caption("pitch_caption", "", {618, 436, 186, 13},
            "The pitch that the keys start from: of the snapshot or of the whole region.");
  w.toggle("tune", "Tune keys", {810, 433, 96, 18}, true,
           "Makes A4 sound at 440 Hz. A sound without a pitch keeps the root note.")
      .ranked(1)
      .formerly(0);
}

void describeSound(Window& w) {
  w.group("Sound", {926, 52, 264, 236});
  w.menu("waveform", "Waveform", {938, 102, 116, 28}, {"Sine", "Sawtooth", "Buzz"}, 1,
         "What each partial is played with. Sine imitates the source.")
      .labelAt({938, 84, 116, 13});
  w.menu("key_mode", "Keys play", {1062, 102, 116, 28}, {"Snapshot", "Through time"}, 1,
         "A key holds the moment that is marked in amber or plays the region from its start.")
      .labelAt({1062, 84, 116, 13});
  w.knob("transpose", "Transpose", {934, 164}, {-48, 48, 0, 1, 0.05, "st"},
         "Shifts the pitch in semitones and leaves the timing alone.");
  w.knob("stretch", "Stretch", {1018, 164}, {0.1, 16, 1, 0.25, 0.01, "x"},
         "Multiplies the duration and leaves the pitch alone.");
  w.knob("keep_formants", "Formants", {1102, 164}, share(0),
         "At 1 the resonances of the sound stay in place at any pitch. At 0 they move with it.")
      .ranked(2);
  w.group("Output", {926, 298, 264, 166});
  w.master({966, 326, 80, 92}, 425, 443);
  w.knob("headroom_notes", "Chord", {1070, 326}, {1, Keyboard::kPolyphony, 6, 1, 1, "notes"},
         "The keys of a loud sound are lowered so that this many notes stay clear of the limiter.")
      .ranked(5);
}

void describeKeys(Window& w) {
  w.group("Keys", {10, 474, 184, 236});
  w.number("root_note", "Root note", {130, 504, 52, 22}, {0, 127, 60, 1, 1},
           "The MIDI note that plays the sound at its own pitch. Tune keys overrides it for a "
           "pitched sound.")
      .labelAt({22, 509, 104, 13})
      .ofTheRig();
  w.number("bend_semitones", "Bend range", {130, 530, 52, 22}, {0, 24, 2, 1, 1, "st"},
           "How many semitones the pitch wheel reaches until a keyboard sends its own range.")
      .labelAt({22, 535, 104, 13})
      .ofTheRig();
  w.pedal("pedal_1_cc", "Sustain", 556, 64, "holds released notes");
  w.pedal("panic_cc", "Panic", 582, 69, "presses Panic");
  w.knob("velocity", "Velocity", {18, 610}, share(1),
         "How much softer a gently struck key is. 0 plays every note at full level.");
  w.knob("velocity_brightness", "Brightness", {106, 610}, share(0),
         "How much darker a gently struck key is.")
      .ranked(3);
  w.keyboard({204, 614, 986, 96});
}

void describeNotes(Window& w) {
  w.group("Envelope", {204, 474, 350, 130});
  w.knob("attack_seconds", "Attack", {210, 504}, {0.001, 10, 0.005, 0.25, 0.001, "s"},
         "How long a note takes to rise.");
  w.knob("decay_seconds", "Decay", {296, 504}, {0.01, 10, 0.5, 0.3, 0.001, "s"},
         "How long it then takes to fall to the sustain level.");
  w.knob("sustain", "Sustain", {382, 504}, share(1), "The level of a held note.");
  w.knob("release_seconds", "Release", {468, 504}, {0.01, 10, 0.4, 0.3, 0.001, "s"},
         "How long a released note takes to fall by 60 dB.");
  w.group("Vibrato", {564, 474, 171, 130});
  w.knob("vibrato_cents", "Depth", {568, 504}, {0, 200, 0, 0.5, 1, "ct"},
         "How far the pitch of the keys swings each way.");
  w.knob("vibrato_hz", "Rate", {651, 504}, {0.1, 20, 5.5, 0.5, 0.01, "Hz"},
         "The speed of the vibrato.");
  w.group("Tremolo", {745, 474, 171, 130});
  w.knob("tremolo", "Depth", {749, 504}, share(0),
         "How far the level of the keys dips. 1 reaches silence.");
  w.knob("tremolo_hz", "Rate", {832, 504}, {0.1, 20, 4, 0.5, 0.01, "Hz"},
         "The speed of the tremolo.");
  w.group("Noise attack", {926, 474, 264, 130});
  w.knob("noise_strength", "Strength", {934, 504}, {0, 1, 0, 0.5, 0.01},
         "The level of a burst of noise at the start of each note and of Play.");
  w.knob("noise_decay_seconds", "Decay", {1018, 504}, {0.01, 2, 0.1, 0.3, 0.001, "s"},
         "How long the burst takes to fall by 60 dB.");
  w.knob("noise_cutoff_hz", "Filter", {1102, 504}, {100, 20000, 6000, 0.3, 1, "Hz"},
         "The low-pass that darkens the burst.");
}

void describePresets(Window& w) {
  w.preset("Sampler", {{"key_mode", 2}, {"attack_seconds", 0.001}, {"tune", 0}});
  w.preset("Pad", {{"shortest_seconds", 0.1},
                   {"velocity", 0.4},
                   {"attack_seconds", 0.8},
                   {"release_seconds", 3},
                   {"vibrato_cents", 12},
                   {"tremolo", 0.15}});
  w.preset("Mallet", {{"max_partials", 40},
                      {"attack_seconds", 0.001},
                      {"decay_seconds", 2},
                      {"sustain", 0},
                      {"release_seconds", 1},
                      {"noise_strength", 0.4},
                      {"noise_decay_seconds", 0.05},
                      {"noise_cutoff_hz", 3000}});
  w.preset("Slow motion", {{"key_mode", 2}, {"stretch", 8}, {"release_seconds", 1.5}});
  w.preset("Thesis", {{"method", 2}, {"fft_size", 6}, {"threshold_db", -50}, {"tune", 0}});
  w.preset("In tune", {{"key_mode", 2}, {"attack_seconds", 0.001}});
  w.preset("Choir", {{"attack_seconds", 0.12},
                     {"release_seconds", 0.8},
                     {"vibrato_cents", 18},
                     {"keep_formants", 1},
                     {"residual", 1}});
  w.preset("Touch", {{"key_mode", 2},
                     {"velocity", 0.7},
                     {"attack_seconds", 0.001},
                     {"velocity_brightness", 0.8}});
  w.preset("Breath", {{"key_mode", 2},
                      {"stretch", 4},
                      {"attack_seconds", 0.03},
                      {"residual", 1},
                      {"residual_db", 9}});
  w.preset("Solo", {{"key_mode", 2},
                    {"attack_seconds", 0.001},
                    {"release_seconds", 0.08},
                    {"keep_formants", 1},
                    {"headroom_notes", 1}});
}

}  // namespace

Window Mimic::describe() {
  Window w("mimic", "XcMi", "A sound rebuilt from its partials and played from the keys", 0,
           "Mutes at once and ends every note.");
  describeAnalysis(w);
  describeSource(w);
  describeResynthesis(w);
  describeSound(w);
  describeKeys(w);
  describeNotes(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
