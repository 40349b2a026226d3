#include "instruments/hybridverb/hybridverb.hpp"

namespace crossconv {
namespace {

constexpr int kPlayingRank = Window::kKeptRank + 1;

void describeInput(Window& w) {
  w.group("Input", {10, 52, 184, 340});
  w.knob("input_db", "Input", {62, 82}, {-60, 24, 0, 2, 0.1, "dB"}, "Gain of both inputs.")
      .ofTheRig();
  w.levelMeter("input_meter_left", "L", {38, 187, 144, 11}, "the left input after its gain");
  w.levelMeter("input_meter_right", "R", {38, 205, 144, 11}, "the right input after its gain");
  w.knob("input_width", "Input width", {62, 250}, share(1),
         "How much of the stereo image a stereo or B-format room hears. 0 mixes the input to mono.")
      .ranked(kPlayingRank)
      .formerly(0);
  w.group("Pedals", {10, 402, 184, 308});
  w.pedal("panic_cc", "Panic", 438, 69, "presses Panic");
  w.pedal("pedal_1_cc", "Freeze", 470, 64, "toggles Freeze");
}

void describeRoom(Window& w) {
  w.group("Room", {204, 52, 712, 340});
  w.openFile("room_file", "Load room", {216, 84, 100, 30},
             "The impulse response of a room with one or two or four channels. The room before it "
             "rings out. Without a file the built-in room plays.");
  w.button("reload", "Reload", {476, 84, 72, 30}, "Reads the chosen file again.");
  w.caption("room_caption", "", {216, 121, 688, 14},
            "The room that is playing and what its file was taken for.");
  w.caption("message_line", "", {216, 139, 688, 13},
            "Whether a room is being fitted or fits badly or why a file was refused.");
  w.picture("response_display", {216, 158, 688, 106}, {kTeal, kAmber},
            "The level of the room over time down to 60 dB below its peak. The head is amber.");
  w.caption("response_caption", "", {216, 269, 400, 13}, "How much of the room the picture shows.");
  w.menu(
       "mode", "Tail", {224, 330, 170, 30}, {"Network", "Combs", "Convolution"}, 1,
       "Network is fitted to the room. Combs is the thesis design. Convolution is the whole file.")
      .labelAt({224, 310, 150, 13});
  w.toggle("auto_mode", "Convolve if it fits badly", {224, 366, 190, 18}, true,
           "With the Network tail: a file that is no room is convolved whole.")
      .ranked(1)
      .formerly(0);
  w.knob("head_seconds", "Head", {424, 292}, {0.02, 2, 0.15, 0.4, 0.001, "s"},
         "How long after the direct sound the response stays exact. A change fits the room again.");
  w.menu("layout", "Four channels are", {724, 330, 170, 30},
         {"Detected", "FuMa", "True stereo", "AmbiX"}, 1,
         "How a four-channel file is read: as B-format (FuMa or AmbiX) or as true stereo (LL LR RL "
         "RR).")
      .labelAt({724, 310, 170, 13})
      .ofTheRig();
}

void describeChoice(Window& w) {
  w.button("previous_room", "Previous", {322, 84, 84, 30},
           "Steps to the file before this one in its folder or else through the built-in rooms.")
      .ranked(kPlayingRank);
  w.button("next_room", "Next", {412, 84, 58, 30},
           "Steps to the file after this one in its folder or else through the built-in rooms.")
      .ranked(kPlayingRank);
  w.button("eject", "Eject", {554, 84, 60, 30}, "Leaves the file for the built-in room.")
      .ranked(kPlayingRank);
  Window::Texts names;
  for (const RoomRecipe& room : kBuiltInRooms) names.emplace_back(room.name);
  w.menu("built_in_room", "Without a file", {754, 84, 150, 30}, names, 3,
         "The generated room that plays while no file is chosen.")
      .labelAt({650, 93, 100, 13})
      .ofTheRig()
      .ranked(kPlayingRank);
  w.knob("size", "Size", {512, 292}, {0.25, 4, 1, 0.43, 0.01, "x"},
         "Stretches the room with its echoes and resonances. A change fits the room again.")
      .ranked(kPlayingRank);
  w.toggle("reverse", "Reverse", {612, 336, 96, 18}, false,
           "Plays the room backwards. It is then convolved whole and its decay cannot be played.")
      .ranked(kPlayingRank);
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
  w.group("Combs and shelf", {204, 578, 712, 132});
  w.knob("comb_feedback", "Feedback", {216, 608}, {0, 0.99, 0, 1, 0.01},
         "With the Combs tail: their feedback gain. 0 fits it to the room.");
  w.knob("comb_cutoff_hz", "Cutoff", {302, 608}, {0, 20000, 0, 0.4, 1, "Hz"},
         "With the Combs tail: the low-pass in each comb. 0 fits it to the room.");
  w.knob("shelf_db", "Low shelf", {600, 608}, {-24, 24, 0, 1, 0.1, "dB"},
         "Lifts or cuts the bass of the whole room.");
  w.knob("shelf_hz", "Corner", {686, 608}, {20, 2000, 200, 0.3, 1, "Hz"},
         "The corner of the low shelf.");
  w.toggle("shelf_all_tails", "With any tail", {780, 644, 124, 18}, true,
           "Off: the low shelf acts only with the Combs tail as in the thesis.")
      .ranked(kPlayingRank)
      .formerly(0);
  w.text("For the Combs tail.", {392, 638, 190, 13});
  w.text("At 0 they are fitted.", {392, 656, 190, 13});
}

void describeOutput(Window& w) {
  w.group("Output", {926, 52, 264, 658});
  w.knob("wet", "Wet", {934, 82}, share(1),
         "Level of the room. At 1 it is 6 dB under the playing with any file.");
  w.knob("width", "Width", {1018, 82}, {0, 2, 1, 1, 0.01},
         "Stereo width of the room. 0 is mono and 1 is as measured.");
  w.knob("dry", "Dry", {1102, 82}, share(0),
         "Level of the sound played as it came in. 0 is wet only.");
  w.knob("highpass_hz", "High-pass", {934, 190}, {20, 20000, 20, 0.25, 1, "Hz"},
         "Removes the room below this frequency. At 20 it is off.")
      .ranked(kPlayingRank);
  w.knob("lowpass_hz", "Low-pass", {1018, 190}, {200, 20000, 20000, 0.3, 1, "Hz"},
         "Removes the room above this frequency. At 20000 it is off.")
      .ranked(kPlayingRank);
  w.knob("duck", "Duck", {1102, 190}, share(0),
         "Lowers the room while the input plays and lets it back in the pauses. 1 is 24 dB.")
      .ranked(kPlayingRank);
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
  describeChoice(w);
  describePlay(w);
  describeCombs(w);
  describeOutput(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
