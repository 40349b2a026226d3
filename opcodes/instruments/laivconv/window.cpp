#include "instruments/laivconv/laivconv.hpp"
#include "instruments/shared/convolver/groups.hpp"

namespace crossconv {
namespace {

void describeCuts(Window& w) {
  w.group("Cuts by hand and on the beat", {204, 412, 712, 140});
  w.button("cut", "Cut", {224, 456, 160, 72}, "Starts a new segment now.");
  w.toggle("beat_cuts", "Cut on the beat", {430, 483, 170, 18}, false,
           "Each beat trigger starts a new segment.");
  w.lamp("segment_light", "New segment", {660, 483},
         "Flashes when a segment starts for any reason.")
      .labelAt({690, 486, 100, 13});
}

void describeConvolution(Window& w) {
  w.group("Convolution", {204, 562, 712, 148});
  describeFillPauses(w, {224, 616, 150, 18});
  w.knob("length_seconds", "Length", {400, 600}, lengthRange(1.5),
         "The longest that a segment grows. Longer smears the players more in time.");
  w.toggle("own_length_2", "Two lengths", {224, 654, 170, 18}, false,
           "Gives input 2 a segment length of its own. Length is then that of input 1.")
      .ranked(kTwoLengthsRank);
  w.knob("length_2_seconds", "Length 2", {490, 600}, {0.01, 6, 0.1, 0.4, 0.001, "s"},
         "The longest segment of input 2 while Two lengths is on.")
      .ranked(kTwoLengthsRank);
  w.knob("processes", "Processes", {600, 600}, {1, 10, 10, 1, 1},
         "How many segments may sound at once. Beyond that the oldest fade out. Fewer is clearer.");
  w.menu("block_size", "Block size in samples", {720, 630, 150, 28},
         {"1", "64", "128", "256", "512", "1024", "2048", "4096"}, 1,
         "Delays the sound by this many samples so that a segment can start ahead of its "
         "transient. 1 adds no latency.")
      .labelAt({720, 604, 170, 13});
}

void describePresets(Window& w) {
  w.preset("Tight", {{"length_seconds", 0.25},
                     {"processes", 2},
                     {"min_time_1_seconds", 0.08},
                     {"min_time_2_seconds", 0.08},
                     {"whiten", 0.5},
                     {"width", 0.15}});
  w.preset("Cloud", {{"length_seconds", 5},
                     {"transients_1", 0},
                     {"transients_2", 0},
                     {"whiten", 0.3},
                     {"highpass_hz", 120},
                     {"width", 0.8}});
  w.preset("Drummer leads", {{"length_seconds", 1},
                             {"processes", 3},
                             {"min_time_1_seconds", 0.1},
                             {"transients_2", 0},
                             {"dry", 0.25}});
  w.preset("Eighth notes", {{"processes", 1},
                            {"beat_cuts", 1},
                            {"beats", 0.5},
                            {"transients_1", 0},
                            {"transients_2", 0},
                            {"whiten", 0.3}});
  w.preset("Snapshots", {{"length_seconds", 1},
                         {"transients_1", 0},
                         {"own_length_2", 1},
                         {"length_2_seconds", 0.08}});
  w.preset("Stereo", {{"width", 0}, {"stereo", 1}});
  w.preset("Side by side", {{"dry_1", 0.5}, {"pan_1", -0.7}, {"dry_2", 0.5}, {"pan_2", 0.7}});
  w.preset("Air", {{"dry_1", 0.7}, {"full_highpass_hz", 5000}});
  w.preset("Triplets", {{"processes", 2},
                        {"beat_cuts", 1},
                        {"beats", 0.5},
                        {"transients_1", 0},
                        {"transients_2", 0},
                        {"triplets", 1}});
}

}  // namespace

Window LaivConvolver::describe() {
  Window w("laivconv", "XcLa", "Two players convolved segment by segment", 4);
  describeInput(w);
  w.pedal("pedal_1_cc", "Cut", kPedalTops[0], 64, "presses Cut");
  for (const int n : {1, 2}) {
    describeTransients(w, n, 180 * n - 128, 170,
                       {"Cut", true, "A transient on input # starts a new segment."});
  }
  describeCuts(w);
  describeConvolution(w);
  describeOutput(w, "the two inputs");
  describeStage(w);
  describePresets(w);
  return w;
}

}  // namespace crossconv
