#include "instruments/liveconvolver/liveconvolver.hpp"
#include "instruments/shared/convolver/groups.hpp"

namespace crossconv {
namespace {

void describeRecording(Window& w) {
  w.group("Recording", {204, 52, 712, 160});
  w.button("record", "Record", {224, 88, 76, 50},
           "Records a new response from input 2 for as long as it is held (up to 6 s).");
  w.button("undo", "Undo", {304, 88, 58, 50},
           "Brings back the take before. That works after Panic too.")
      .ranked(kUndoRank);
  w.lamp("recording_light", "Recording", {224, 150}, "Lit while a take is recorded.")
      .labelAt({248, 153, 110, 13});
  w.toggle("beat_records", "On the beat", {224, 180, 140, 18}, false,
           "Each beat trigger records a new response if input 2 sounds.");
  w.knob("length_seconds", "Length", {370, 96}, lengthRange(1.5),
         "The length of a take that a transient or the beat starts.");
  w.knob("lookback_seconds", "Look back", {456, 96},
         {0, TakeRecorder::kLongestLookbackSeconds, 0, 0.4, 0.001, "s"},
         "Starts each take this long before its trigger from the ring buffer.");
  w.text("The last 8 s of input 2 with its takes in red", {560, 86, 340, 13});
  w.picture("ring_display", {560, 104, 344, 96}, {kTeal, kRed},
            "The level of input 2 over the last 8 s (-60 to 0 dBFS).");
}

void describeResponse(Window& w) {
  w.group("Response", {204, 364, 712, 236});
  w.toggle("reverse", "Reverse", {224, 430, 88, 18}, false,
           "Turns the response backwards. A new take is then heard once it is finished.");
  w.knob("transpose", "Pitch", {316, 394}, {-24, 24, 0, 1, 0.1, "st"},
         "Transposes the response in semitones like a tape: higher is shorter.");
  w.knob("trim_percent", "Trim", {400, 394}, {0, 95, 0, 1, 1, "%"},
         "Shortens the response by cutting this much from the end of its take.");
  w.knob("delay_seconds", "Delay", {484, 394}, {0, 1, 0, 0.5, 0.001, "s"},
         "Silence before the response.");
  w.knob("long_delay_seconds", "Long delay", {568, 394},
         {0, ResponseWriter::kLongestDelaySeconds, 0, 0.5, 0.001, "s"},
         "Silence before the response. The longer of the two delays counts.")
      .ranked(kLfoRank);
  w.knob("fade_in_seconds", "Fade in", {652, 394}, {0, 1, 0.002, 0.5, 0.001, "s"},
         "The fade at the start of the response.");
  w.knob("fade_out_seconds", "Fade out", {736, 394}, {0.005, 1, 0.1, 0.5, 0.001, "s"},
         "The fade at the end of the response. A take by hand runs on for this long.");
  w.knob("brighten_db", "Brighten", {820, 394}, {0, 24, 0, 1, 0.1, "dB"},
         "Lifts the treble of the convolved sound.");
  w.caption("response_caption", "No response yet", {216, 494, 350, 13},
            "The length of the current response and its delay.");
  w.picture("response_display", {216, 512, 688, 78}, {kAmber},
            "The level of the current response over its length (-60 to 0 dBFS).");
}

void describeLibrary(Window& w) {
  w.group("Slots and files", {204, 610, 712, 100});
  w.menu("slot", "Slot", {216, 642, 96, 30}, {"Slot 1", "Slot 2", "Slot 3", "Slot 4"}, 1,
         "The slot that Store and Recall use.")
      .ofTheRig();
  w.button("store", "Store", {322, 642, 90, 30}, "Keeps the current take in the slot.");
  w.button("recall", "Recall", {422, 642, 90, 30}, "Makes the take in the slot the response.");
  for (int n = 1; n <= TakeStore::kSlots; ++n) {
    w.lamp(numbered("slot_light_#", n), numbered("Slot #", n), {497 + 19 * n, 648},
           numbered("Lit while slot # holds a take.", n));
  }
  w.openFile("load_file", "Load file", {594, 642, 100, 30},
             "Makes the first 6 s of a sound file the response.");
  w.button("reload", "Reload", {704, 642, 90, 30}, "Loads the last file again.");
  w.saveFile("save_file", "Save file", {804, 642, 100, 30},
             "Saves the current take (unshaped) as a WAV file.");
  w.caption("message_line", "", {216, 684, 688, 13}, "What the slots and files last did.");
  w.kept("kept_take");
  for (int n = 1; n <= TakeStore::kSlots; ++n) w.kept(numbered("kept_slot_#", n));
}

void describeBrighten(Window& w) {
  w.group("Brighten", {10, 720, 184, 126});
  w.knob("brighten_1_db", "Input 1", {18, 748}, {0, 24, 0, 1, 0.1, "dB"},
         "Lifts the treble of input 1 before it is convolved.")
      .ranked(kLfoRank);
  w.knob("brighten_2_db", "Input 2", {106, 748}, {0, 24, 0, 1, 0.1, "dB"},
         "Lifts the treble of input 2 before it is recorded.")
      .ranked(kLfoRank);
}

void describeLfo(Window& w, int n, Modulation::Target target) {
  const int top = 732 + 28 * n;
  w.text(numbered("#", n), {216, top + 6, 14, 13});
  w.menu(numbered("lfo_#_target", n), numbered("LFO # target", n), {234, top, 150, 24},
         {"Input", "Wet", "High-pass", "Low-pass", "Shift", "Record", "Length", "Trim", "Delay",
          "Pitch", "Reverse"},
         static_cast<int>(target) + 1, numbered("What LFO # moves.", n))
      .ranked(kLfoRank);
  w.menu(numbered("lfo_#_shape", n), numbered("LFO # wave", n), {400, top, 130, 24},
         {"Sine", "Triangle", "Saw up", "Saw down", "Square", "Random"}, 1,
         numbered("The wave of LFO #.", n))
      .ranked(kLfoRank);
  w.fader(numbered("lfo_#_depth", n), numbered("LFO # depth", n), {546, top, 334, 24}, share(0),
          numbered("How far LFO # moves its target. 0 is off.", n))
      .ranked(kLfoRank);
  w.number(numbered("lfo_#_hz", n), numbered("LFO # rate", n), {900, top, 70, 24},
           {0, 10, 0.2, 0.3, 0.01, "Hz"}, numbered("The rate of LFO # while it runs freely.", n))
      .ranked(kLfoRank);
  w.toggle(numbered("lfo_#_on_beat", n), "On beat", {1000, top + 3, 100, 18}, false,
           numbered("Locks LFO # to the beat.", n))
      .ranked(kLfoRank);
  w.number(numbered("lfo_#_beats", n), numbered("LFO # beats", n), {1106, top, 70, 24},
           {0.25, 32, 4, 0.5, 0.25, "beats"},
           numbered("The beats in one cycle of LFO # while it is locked.", n))
      .ranked(kLfoRank);
}

void describeLfos(Window& w) {
  w.group("LFOs", {204, 720, 986, 126});
  w.text("Target", {234, 744, 150, 13});
  w.text("Wave", {400, 744, 130, 13});
  w.text("Depth", {552, 744, 130, 13});
  w.text("Rate in Hz", {900, 744, 80, 13});
  w.text("Beats", {1106, 744, 70, 13});
  describeLfo(w, 1, Modulation::Target::inputLevel);
  describeLfo(w, 2, Modulation::Target::lowpass);
  describeLfo(w, 3, Modulation::Target::pitch);
}

void describePresets(Window& w) {
  w.preset("Pedal on stage", {{"lookback_seconds", 0.02},
                              {"transients_2", 0},
                              {"brighten_db", 6},
                              {"whiten", 0.3},
                              {"shift_hz", 3},
                              {"dry", 0.3}});
  w.preset("Short colours", {{"length_seconds", 0.15},
                             {"lookback_seconds", 0.005},
                             {"min_time_2_seconds", 0.08},
                             {"fade_out_seconds", 0.12},
                             {"whiten", 0.5},
                             {"width", 0.15}});
  w.preset("Bar by bar", {{"length_seconds", 2},
                          {"beat_records", 1},
                          {"transients_2", 0},
                          {"fade_out_seconds", 0.02},
                          {"brighten_db", 4},
                          {"whiten", 0}});
  w.preset("Backwards", {{"length_seconds", 1},
                         {"lookback_seconds", 0.01},
                         {"reverse", 1},
                         {"fade_in_seconds", 0.3},
                         {"fade_out_seconds", 0.01},
                         {"whiten", 0},
                         {"dry", 0.4}});
  w.preset("Deep hall", {{"length_seconds", 2.5},
                         {"transpose", -12},
                         {"delay_seconds", 0.04},
                         {"fade_in_seconds", 0.05},
                         {"fade_out_seconds", 1},
                         {"brighten_db", 10},
                         {"whiten", 0},
                         {"width", 0.7},
                         {"dry", 0.5}});
  w.preset("Stereo", {{"width", 0}, {"stereo", 1}});
  w.preset("Side by side", {{"dry_1", 0.5}, {"pan_1", -0.7}, {"dry_2", 0.5}, {"pan_2", 0.7}});
  w.preset("Air", {{"dry_1", 0.7}, {"full_highpass_hz", 5000}});
  w.preset(
      "Late and bright",
      {{"dry_1", 0.7}, {"long_delay_seconds", 2}, {"brighten_1_db", 6}, {"brighten_2_db", 12}});
  w.preset("Drifting", {{"lfo_1_depth", 0.4},
                        {"lfo_1_hz", 0.7},
                        {"lfo_2_shape", 2},
                        {"lfo_2_depth", 0.8},
                        {"lfo_3_shape", 6},
                        {"lfo_3_depth", 0.3},
                        {"lfo_3_hz", 0.5}});
  w.preset("Pulse", {{"full_highpass_hz", 300},
                     {"lfo_1_target", 2},
                     {"lfo_1_shape", 4},
                     {"lfo_1_depth", 1},
                     {"lfo_1_on_beat", 1},
                     {"lfo_1_beats", 0.5},
                     {"lfo_2_target", 3},
                     {"lfo_2_shape", 3},
                     {"lfo_2_depth", 0.5},
                     {"lfo_2_on_beat", 1},
                     {"lfo_2_beats", 8}});
}

}  // namespace

Window LiveConvolver::describe() {
  Window w("liveconvolver", "XcLi", "Play through a response while it is recorded", 4);
  w.height = 856;
  describeInput(w);
  w.pedal("pedal_1_cc", "Record", kPedalTops[0], 64, "presses Record");
  w.pedal("pedal_2_cc", "Store", kPedalTops[1], 66, "presses Store");
  w.pedal("pedal_3_cc", "Recall", kPedalTops[2], 67, "presses Recall");
  describeRecording(w);
  describeTransients(
      w, 2, 222, 132,
      {"Record", true,
       "A transient on input 2 records a new response unless one is being recorded."});
  describeResponse(w);
  describeLibrary(w);
  describeOutput(w, "the sound played");
  describeBrighten(w);
  describeLfos(w);
  describeStage(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
