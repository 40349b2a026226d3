#include "instruments/dynconvolver/dynconvolver.hpp"
#include "instruments/shared/convolver/groups.hpp"

namespace crossconv {
namespace {

void describeShaping(Window& w, int n, const char* title) {
  const int left = 361 * n - 157;
  w.group(title, {left, 52, 351, 340});
  describeDetectorKnobs(w, n, {left + 8, 82}, 85);
  describeDetectorSwitches(
      w, n, {left + 12, 224, 80, 18}, 26,
      {"Detect", true, "Finds the transients of input #. Off: all of it counts as sustain."});
  w.knob(numbered("decay_#_seconds", n), "Decay", {left + 93, 185},
         {0.005, 1, 0.06, 0.4, 0.001, "s"},
         numbered("How long a transient of input # takes to give way to the sustain.", n));
  w.knob(numbered("transient_#", n), "Transient", {left + 178, 185}, share(1),
         numbered("Level of the attacks of input #. Less gives a broad wash.", n));
  w.knob(numbered("sustain_#", n), "Sustain", {left + 263, 185}, share(1),
         numbered("Level of input # between its attacks. Less gives a sparser sound.", n));
  w.knob(numbered("highpass_#_hz", n), "High-pass", {left + 178, 288},
         {InputShaper::kLowestHz, 5000, InputShaper::kLowestHz, 0.3, 1, "Hz"},
         numbered("Removes input # below this frequency before it is convolved.", n));
  w.knob(numbered("lowpass_#_hz", n), "Low-pass", {left + 263, 288},
         {200, InputShaper::kHighestHz, InputShaper::kHighestHz, 0.3, 1, "Hz"},
         numbered("Removes input # above this frequency before it is convolved.", n));
}

void describeResponse(Window& w) {
  w.group("Response", {204, 402, 572, 308});
  w.button("update", "Update", {224, 446, 130, 60}, "Records one new response even under Hold.");
  w.latch(
      "hold", "Hold", {224, 520, 130, 60},
      "Keeps the response that is heard now. Off: it is renewed for as long as input 2 sounds.");
  w.button("undo", "Undo", {224, 592, 130, 40},
           "Brings back the response before and holds it. That works after Panic too.")
      .ranked(kUndoRank);
  w.knob("length_seconds", "Length", {390, 432}, lengthRange(2),
         "The length of each new response and so the time between updates.");
  w.knob("fade_in_seconds", "Fade in", {484, 432}, {0, 3, 0.002, 0.3, 0.001, "s"},
         "The fade at the start of each new response. It takes at most half the length.");
  w.knob("fade_out_seconds", "Fade out", {578, 432}, {0.02, 3, 0.5, 0.4, 0.001, "s"},
         "The fade at the end of each new response. It takes at most half the length.");
  w.knob("crossfade_seconds", "Crossfade", {672, 432}, {0.005, 2, 0.05, 0.4, 0.001, "s"},
         "How long the sound played takes to move to a new response. It takes at most half the "
         "length.");
  w.toggle("whole_beats", "Whole beats", {400, 548, 340, 18}, false,
           "Rounds the length to whole beats and starts each response on a beat trigger.");
  w.toggle("start_on_transient", "Start on a transient", {400, 576, 340, 18}, false,
           "Each response waits for a transient of input 2 and starts with it.");
  w.toggle("wait_for_take", "Wait until recorded", {400, 604, 340, 18}, false,
           "A response is first heard when it is complete (as in the paper). Off: while it is "
           "recorded.");
  for (const int n : {1, 2}) {
    const std::string letter = n == 1 ? "A" : "B";
    const int top = 624 + 26 * n;
    w.lamp(numbered("buffer_light_#", n), "Buffer " + letter, {224, top},
           "Lit while input 1 plays through buffer " + letter + ".")
        .labelAt({248, top + 3, 70, 13});
    w.meter(numbered("buffer_meter_#", n), letter, {322, top + 4, 434, 11},
            "How much of buffer " + letter + " is recorded as a share of Length.");
  }
  w.caption("message_line", "", {216, 695, 548, 13},
            "Why a sound of the session could not be kept or restored.");
  w.kept("kept_take");
  w.kept("kept_hold");
}

void describePresets(Window& w) {
  w.preset(
      "As in the paper",
      {{"whiten", 0}, {"fade_in_seconds", 0.3}, {"crossfade_seconds", 0.2}, {"wait_for_take", 1}});
  w.preset("Sparse echoes", {{"whiten", 0},
                             {"sustain_1", 0.3},
                             {"decay_2_seconds", 0.04},
                             {"sustain_2", 0},
                             {"length_seconds", 1.5},
                             {"fade_out_seconds", 0.3},
                             {"start_on_transient", 1}});
  w.preset("Wash", {{"whiten", 0.3},
                    {"decay_1_seconds", 0.15},
                    {"transient_1", 0},
                    {"decay_2_seconds", 0.15},
                    {"transient_2", 0},
                    {"highpass_2_hz", 150},
                    {"length_seconds", 4},
                    {"fade_in_seconds", 0.5},
                    {"fade_out_seconds", 2},
                    {"crossfade_seconds", 1},
                    {"width", 0.8}});
  w.preset("In time", {{"whiten", 0},
                       {"beats", 2},
                       {"sustain_2", 0.25},
                       {"length_seconds", 1},
                       {"fade_out_seconds", 0.1},
                       {"crossfade_seconds", 0.02},
                       {"whole_beats", 1},
                       {"dry", 0.5}});
  w.preset("Cross-filter", {{"whiten", 0.5}, {"length_seconds", 0.5}, {"cross_filter", 0.8}});
  w.preset("Stereo", {{"width", 0}, {"stereo", 1}});
  w.preset("Side by side", {{"dry_1", 0.5}, {"pan_1", -0.7}, {"dry_2", 0.5}, {"pan_2", 0.7}});
  w.preset("Air", {{"dry_1", 0.7}, {"full_highpass_hz", 5000}});
}

}  // namespace

Window DynConvolver::describe() {
  Window w("dynconvolver", "XcDy", "Play through a response that renews itself", 4);
  describeInput(w);
  w.pedal("pedal_1_cc", "Update", kPedalTops[0], 64, "presses Update");
  w.pedal("pedal_2_cc", "Hold", kPedalTops[1], 66, "toggles Hold");
  describeShaping(w, 1, "Input 1: played");
  describeShaping(w, 2, "Input 2: recorded");
  describeResponse(w);
  w.group("Cross-filter", {786, 402, 130, 308});
  w.knob("cross_filter", "Blend", {811, 432}, share(0),
         "From convolution (0) to plain cross-filtering (1). That sounds only while both play.");
  describeOutput(w, "the sound played");
  describeStage(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
