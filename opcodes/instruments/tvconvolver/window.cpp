#include "instruments/shared/convolver/groups.hpp"
#include "instruments/tvconvolver/tvconvolver.hpp"

namespace crossconv {
namespace {

void describeFilter(Window& w) {
  w.group("Filter", {204, 352, 712, 164});
  w.button("restart", "Restart", {224, 396, 130, 60},
           "Starts a new segment now. A frozen input starts from its beginning.");
  w.knob("length_seconds", "Length", {420, 384}, lengthRange(1),
         "How much of each input is convolved at a time. Also the length of a frozen loop.");
  w.toggle("beat_restarts", "Restart on the beat", {560, 402, 220, 18}, false,
           "Each beat trigger restarts the segment. Set the length above the time between two.");
  describeFillPauses(w, {560, 434, 220, 18});
  w.meter("position_meter", "Position", {298, 489, 598, 11},
          "How much of the filter's length the present segment has filled.")
      .labelAt({224, 488, 70, 13});
}

void describeFreeze(Window& w) {
  w.group("Freeze", {204, 526, 712, 184});
  for (const int n : {1, 2}) {
    const int left = 74 + 150 * n;
    w.latch(numbered("freeze_#", n), numbered("Freeze #", n), {left, 572, 130, 80},
            numbered("Holds the last filter length of input #. Freeze both for a steady loop.", n));
    w.lamp(numbered("frozen_light_#", n), "Frozen", {left + 28, 666},
           numbered("Lit while input # is frozen.", n))
        .labelAt({left + 52, 669, 70, 13});
    w.kept(numbered("kept_freeze_#", n));
  }
  w.knob("fade_seconds", "Fade", {540, 572}, {0.005, 1, 0.05, 0.5, 0.001, "s"},
         "How long a frozen input fades towards the filter's end. It gives way to the live input "
         "as fast.");
  w.toggle("freeze_at_border", "Wait for the segment's end", {660, 603, 240, 18}, false,
           "On: a freeze keeps the present segment once that is complete. Off: it keeps the last "
           "filter length at once.");
  w.button("undo", "Undo", {660, 640, 110, 40},
           "Brings back the frozen sound that was last let go or replaced. That works after Panic "
           "too.")
      .ranked(kUndoRank);
  w.caption("message_line", "", {216, 695, 688, 13},
            "Why a sound of the session could not be kept or restored.");
}

void describePresets(Window& w) {
  w.preset("Attack first", {{"length_seconds", 1.5},
                            {"fade_seconds", 0.3},
                            {"transients_1", 1},
                            {"transients_2", 1},
                            {"whiten", 0.3}});
  w.preset("Short and bright",
           {{"length_seconds", 0.12}, {"fade_seconds", 0.02}, {"whiten", 0.7}, {"width", 0.6}});
  w.preset("Bar loops", {{"length_seconds", 6},
                         {"fade_seconds", 0.02},
                         {"beat_restarts", 1},
                         {"freeze_at_border", 1},
                         {"whiten", 0.3}});
  w.preset("As in the paper", {{"length_seconds", 1.486},
                               {"freeze_at_border", 1},
                               {"fill_pauses", 0},
                               {"whiten", 0},
                               {"width", 0}});
  w.preset("Stereo", {{"width", 0}, {"stereo", 1}});
  w.preset("Side by side", {{"dry_1", 0.5}, {"pan_1", -0.7}, {"dry_2", 0.5}, {"pan_2", 0.7}});
  w.preset("Air", {{"dry_1", 0.7}, {"full_highpass_hz", 5000}});
}

}  // namespace

Window TvConvolver::describe() {
  Window w("tvconvolver", "XcTv", "Two players: each the filter of the other", 4);
  describeInput(w);
  w.pedal("pedal_1_cc", "Freeze 1", kPedalTops[0], 64, "toggles Freeze 1");
  w.pedal("pedal_2_cc", "Freeze 2", kPedalTops[1], 66, "toggles Freeze 2");
  w.pedal("pedal_3_cc", "Restart", kPedalTops[2], 67, "presses Restart");
  for (const int n : {1, 2}) {
    describeTransients(w, n, 150 * n - 98, 140,
                       {"Restart", false,
                        "A transient on input # restarts the segment so that the attack is at the "
                        "filter's front. Not while that input is frozen."});
  }
  describeFilter(w);
  describeFreeze(w);
  describeOutput(w, "the two inputs");
  describeStage(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
