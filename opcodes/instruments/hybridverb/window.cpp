#include "instruments/hybridverb/hybridverb.hpp"

namespace crossconv {
namespace {

void describeInput(Window& w) {
  w.group("Input", {10, 52, 184, 340});
  w.knob("input_db", "Input", {62, 82}, {-60, 24, 0, 2, 0.1, "dB"}, "Gain of both inputs.")
      .ofTheRig();
  w.levelMeter("input_meter_left", "L", {38, 187, 144, 11}, "the left input after its gain");
  w.levelMeter("input_meter_right", "R", {38, 205, 144, 11}, "the right input after its gain");
  w.group("Pedals", {10, 402, 184, 308});
  w.pedal("panic_cc", "Panic", 438, 69, "presses Panic");
  w.pedal("pedal_1_cc", "Freeze", 470, 64, "toggles Freeze");
}

void describeRoom(Window& w) {
  w.group("Room", {204, 52, 712, 340});
  w.openFile("room_file", "Load room", {216, 86, 110, 30},
             "The impulse response of a room with one or two or four channels. The room before it "
             "rings out.");
  w.button("reload", "Reload", {336, 86, 90, 30}, "Reads the chosen file again.");
  w.caption("room_caption", "No room", {440, 94, 464, 14},
            "The room that is playing and what its file was taken for.");
  w.caption("message_line", "", {216, 126, 688, 13},
            "Whether a room is being fitted or fits badly or why a file was refused.");
  w.picture("response_display", {216, 148, 688, 116}, {kTeal, kAmber},
            "The level of the file over time down to 60 dB below its peak. The head is amber.");
  w.caption("response_caption", "", {216, 269, 400, 13}, "How much of the file the picture shows.");
  w.menu(
       "mode", "Tail", {224, 330, 170, 30}, {"Network", "Combs", "Convolution"}, 1,
       "Network is fitted to the room. Combs is the thesis design. Convolution is the whole file.")
      .labelAt({224, 310, 150, 13});
  w.toggle("auto_mode", "Convolve if it fits badly", {224, 366, 190, 18}, true,
           "With the Network tail: a file that is no room is convolved whole.")
      .ranked(1)
      .formerly(0);
  w.knob("head_seconds", "Head", {440, 292}, {0.02, 2, 0.15, 0.4, 0.001, "s"},
         "How long after the direct sound the response stays exact. A change fits the room again.");
  w.menu("layout", "Four channels are", {566, 330, 170, 30},
         {"Detected", "FuMa", "True stereo", "AmbiX"}, 1,
         "How a four-channel file is read: as B-format (FuMa or AmbiX) or as true stereo (LL LR RL "
         "RR).")
      .labelAt({566, 310, 170, 13})
      .ofTheRig();
}

void describePlay(Window& w) {
  w.group("Play", {204, 402, 712, 166});
  w.knob("decay", "Decay", {216, 430}, {0.25, 4, 1, 0.43, 0.01, "x"},
         "Multiplies the decay time. 1 is the measured room.")
      .sized(110, 128);
  w.knob("damping", "Damping", {340, 448}, share(0),
         "Makes the treble of the tail die sooner. 0 is the measured room.");
  w.knob("predelay_seconds", "Pre-delay", {436, 448}, {0, 1, 0, 0.4, 0.001, "s"},
         "Delays the whole room against the dry sound.");
  w.knob("early", "Early", {532, 448}, {0, 4, 1, 0.5, 0.01},
         "Level of the head: the direct sound and the early reflections.");
  w.knob("late", "Late", {628, 448}, {0, 4, 1, 0.5, 0.01}, "Level of the tail.");
  w.latch("freeze", "Freeze", {750, 454, 140, 56},
          "Holds the tail and lets nothing new into it. The head plays on.");
  w.caption("ring_caption", "", {750, 522, 154, 13},
            "How long the output takes to fall by about 60 dB.");
}

void describeCombs(Window& w) {
  w.group("Combs", {204, 578, 712, 132});
  w.knob("comb_feedback", "Feedback", {244, 608}, {0, 0.99, 0, 1, 0.01},
         "With the Combs tail: their feedback gain. 0 fits it to the room.");
  w.knob("comb_cutoff_hz", "Cutoff", {340, 608}, {0, 20000, 0, 0.4, 1, "Hz"},
         "With the Combs tail: the low-pass in each comb. 0 fits it to the room.");
  w.knob("shelf_db", "Low shelf", {436, 608}, {-24, 24, 0, 1, 0.1, "dB"},
         "With the Combs tail: lifts or cuts the bass of the whole room.");
  w.knob("shelf_hz", "Corner", {532, 608}, {20, 2000, 200, 0.3, 1, "Hz"},
         "With the Combs tail: the corner of the low shelf.");
  w.text("These act when the tail is Combs.", {640, 638, 264, 13});
  w.text("Feedback and Cutoff at 0 are fitted.", {640, 656, 264, 13});
}

void describeOutput(Window& w) {
  w.group("Output", {926, 52, 264, 658});
  w.knob("wet", "Wet", {934, 82}, share(1),
         "Level of the room. At 1 it is 6 dB under the playing with any file.");
  w.knob("width", "Width", {1018, 82}, {0, 2, 1, 1, 0.01},
         "Stereo width of the room. 0 is mono and 1 is as measured.");
  w.knob("dry", "Dry", {1102, 82}, share(0),
         "Level of the sound played as it came in. 0 is wet only.");
  w.master({988, 400, 140, 160}, 621, 643);
}

void describePresets(Window& w) {
  w.preset(
      "Behind the player",
      {{"auto_mode", 0}, {"predelay_seconds", 0.03}, {"early", 0.5}, {"wet", 0.7}, {"dry", 1}});
  w.preset("Full house",
           {{"auto_mode", 0}, {"head_seconds", 0.08}, {"decay", 0.6}, {"damping", 0.5}});
  w.preset("Vast", {{"auto_mode", 0},
                    {"decay", 4},
                    {"damping", 0.2},
                    {"predelay_seconds", 0.06},
                    {"early", 0.5},
                    {"late", 0.8},
                    {"width", 1.3}});
  w.preset("Tail only", {{"auto_mode", 0}, {"head_seconds", 0.05}, {"decay", 2}, {"early", 0}});
  w.preset("Thesis", {{"mode", 2}, {"auto_mode", 0}});
  w.preset("Full convolution", {{"mode", 3}, {"auto_mode", 0}});
}

}  // namespace

Window HybridVerb::describe() {
  Window w("hybridverb", "XcHv", "A measured room whose decay can be played", 2);
  describeInput(w);
  describeRoom(w);
  describePlay(w);
  describeCombs(w);
  describeOutput(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
