#include "instruments/shared/convolver/groups.hpp"

#include "instruments/shared/clock.hpp"

namespace crossconv {
namespace {

void describeTriggers(Window& w) {
  w.group("Triggers", {10, 402, 184, 308});
  w.knob("tempo_bpm", "Tempo", {18, 426}, {30, 300, 120, 1, 0.1, "bpm"},
         "The tempo while the host gives none or is not followed.")
      .ofTheRig();
  w.knob("beats", "Every", {106, 426}, {0.25, 16, 4, 0.5, 0.25, "beats"},
         "The number of beats from one beat trigger to the next.");
  w.toggle("host_sync", "Follow host", {22, 524, 134, 18}, true,
           "Takes the tempo and the position from the host where there is one.")
      .ofTheRig();
  w.lamp("beat_light", "Beat", {164, 524}, "Flashes on each beat trigger.");
  w.toggle("triplets", "Triplets", {22, 548, 134, 18}, false,
           "Three beat triggers come in the time of two.")
      .ranked(kTripletsRank);
  w.pedal("panic_cc", "Panic", 572, 69, "presses Panic");
}

}  // namespace

void describeInput(Window& w) {
  w.group("Input", {10, 52, 184, 340});
  for (const int n : {1, 2}) {
    w.knob(numbered("gain_#_db", n), numbered("Input #", n), {88 * n - 70, 82},
           {-60, 24, 0, 2, 0.1, "dB"}, numbered("Gain of input #.", n))
        .ofTheRig();
    w.levelMeter(numbered("input_meter_#", n), numbered("#", n), {38, 169 + 18 * n, 144, 11},
                 numbered("input # after its gain", n));
  }
  w.toggle("sidechain", "Sidechain", {22, 220, 160, 18}, false,
           "Off: the inputs are left and right. On: they are the main pair and the sidechain pair.")
      .ofTheRig();
  w.toggle("stereo", "Stereo pairs", {22, 244, 160, 18}, false,
           "With Sidechain on: each pair stays stereo and keeps its place in the image.")
      .ranked(kStereoRank);
  w.toggle("swap", "Swap inputs", {22, 268, 160, 18}, false,
           "Exchanges the two inputs before their gains.")
      .ofTheRig();
  w.knob("whiten", "Whiten", {62, 294}, share(0.4),
         "Flattens the spectrum of both inputs. This works against a dull or peaky result.");
  describeTriggers(w);
}

void describeStage(Window& w) {
  const int top = std::exchange(w.height, w.height + 26) - 4;
  w.toggle("stage", "Microphones", {22, top, 130, 18}, true,
           "Keeps noise and hum and spill and the loudspeakers out. Turn it off for line signals.")
      .ofTheRig()
      .ranked(kStageRank);
  for (const int n : {1, 2}) {
    w.caption(numbered("input_#_caption", n), "", {390 * n - 234, top + 3, 386, 12},
              numbered("What input # hears besides its player.", n));
  }
  w.caption("howl_caption", "", {936, top + 3, 254, 12},
            "Warns when the loudspeakers are too loud.");
}

void describeOutput(Window& w, const std::string& drySound) {
  w.group("Output", {926, 52, 264, 658});
  w.knob("highpass_hz", "High-pass", {934, 82}, {20, 2000, 60, 0.3, 1, "Hz"},
         "Removes the convolved sound below this frequency.");
  w.knob("lowpass_hz", "Low-pass", {1018, 82}, {200, 20000, 20000, 0.3, 1, "Hz"},
         "Removes the convolved sound above this frequency.");
  w.knob("shift_hz", "Shift", {1102, 82}, {-20, 20, 0, 1, 0.1, "Hz"},
         "Shifts the convolved sound in frequency. A few Hz work against feedback.");
  w.knob("full_highpass_hz", "Full HP", {934, 180}, {20, 20000, 20, 0.25, 1, "Hz"},
         "The high-pass over the full range. The higher of the two knobs counts.")
      .ranked(kFullRank);
  w.knob("peak_cut", "Peak cut", {1102, 180}, share(0),
         "Cuts the narrow peaks that both inputs share. This works against booming and feedback.")
      .ranked(kPeakCutRank);
  w.toggle("auto_level", "Automatic level", {942, 280, 150, 18}, true,
           "Keeps the convolved sound as loud as the playing.");
  w.knob("wet", "Wet", {934, 306}, share(1),
         "Level of the convolved sound. At 1 it is as loud as the playing.");
  w.knob("width", "Width", {1018, 306}, share(0.3),
         "Stereo width of the convolved sound. The sum in mono stays the same.");
  w.knob("dry", "Dry", {1102, 306}, share(0),
         "Level of " + drySound + " (unprocessed). 0 is wet only.");
  for (const int n : {1, 2}) {
    w.knob(numbered("dry_#", n), numbered("Dry #", n), {806 + 126 * n, 414}, share(0),
           numbered("Level of input # (unprocessed). It adds to Dry.", n))
        .sized(63, 80)
        .ranked(kPansRank);
    w.knob(numbered("pan_#", n), numbered("Pan #", n), {869 + 126 * n, 414}, {-1, 1, 0, 1, 0.05},
           numbered("Place of the unprocessed input # from left (-1) to right (1).", n))
        .sized(63, 80)
        .ranked(kPansRank);
  }
  w.master({988, 512, 140, 140}, 665, 685);
}

void describeTransients(Window& w, int n, int top, int height, const TransientAction& action) {
  const int middle = top + height / 2;
  w.group(numbered("Transients #", n), {204, top, 712, height});
  describeDetectorSwitches(w, n, {224, middle, 150, 18}, 30, action)
      .labelAt({248, middle - 27, 110, 13});
  describeDetectorKnobs(w, n, {420, middle - 36}, 120);
}

Widget& describeDetectorSwitches(Window& w, int n, Box box, int spacing,
                                 const TransientAction& action) {
  Widget& lamp = w.lamp(numbered("transient_light_#", n), "Detected", {box.left, box.top - spacing},
                        numbered("Flashes on each transient of input #.", n));
  w.toggle(numbered("transients_#", n), action.label, box, action.isOn,
           numbered(action.meaning, n));
  box.top += spacing;
  const std::string pitch = n == 1 ? "low" : "high";
  w.toggle(numbered("monitor_#", n), "Monitor", box, false,
           "Sounds a " + pitch +
               numbered(" blip on each transient of input # for setting the detector by ear.", n))
      .ofTheRig();
  return lamp;
}

void describeDetectorKnobs(Window& w, int n, Corner first, int spacing) {
  const auto at = [&](int column) { return Corner{first.left + column * spacing, first.top}; };
  w.knob(numbered("release_#_seconds", n), "Release", at(0), {0.02, 1, 0.15, 0.5, 0.001, "s"},
         numbered("How slowly the envelope of input # falls. Shorter finds more transients.", n));
  w.knob(numbered("threshold_#_db", n), "Rise", at(1), {1, 24, 6, 1, 0.1, "dB"},
         numbered("How far input # must jump to count as a transient.", n));
  w.knob(numbered("low_threshold_#_db", n), "Floor", at(2), {-80, 0, -60, 1, 0.1, "dB"},
         numbered("Below this level input # has no transients.", n))
      .ofTheRig();
  w.knob(numbered("min_time_#_seconds", n), "Min time", at(3), {0.03, 2, 0.2, 0.5, 0.001, "s"},
         numbered("The shortest time between two transients of input #.", n));
}

Range lengthRange(double initialSeconds) {
  return {0.05, kLongestSeconds, initialSeconds, 0.5, 0.001, "s"};
}

void describeFillPauses(Window& w, Box box) {
  w.toggle(
      "fill_pauses", "Fill pauses", box, true,
      "The last sound of a player who rests stands in while the other plays. Off: both must play.");
}

}  // namespace crossconv
