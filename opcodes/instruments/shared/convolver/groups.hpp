// The groups that the four convolvers have in their windows, left and right of their own.
#pragma once

#include "instruments/shared/window.hpp"

namespace crossconv {

/// The order in which controls were added after the first release.
enum ConvolverRank {
  kPeakCutRank = 1,
  kTwoLengthsRank,
  kStereoRank,
  kPansRank,
  kFullRank,
  kTripletsRank,
  kLfoRank,
  kUndoRank = Window::kKeptRank + 1,
  kStageRank
};

/// Where the rows of the instrument's own pedals go.
constexpr int kPedalTops[] = {604, 636, 668};

/// Input and Triggers, with the row of the Panic pedal.
void describeInput(Window& w);

/// A row under all the rest: the switch Microphones, and what has been learnt of them.
void describeStage(Window& w);

/// `drySound` is what the knob `dry` brings in.
void describeOutput(Window& w, const std::string& drySound);

/// What a transient does, as the label, default and meaning of its switch.
struct TransientAction {
  std::string label;
  bool isOn;
  std::string meaning;
};

/// A whole Transients group, across the middle of the window.
void describeTransients(Window& w, int n, int top, int height, const TransientAction& action);

/// For another layout: its lamp above its two switches, the first of which is at `box`.
Widget& describeDetectorSwitches(Window& w, int n, Box box, int spacing,
                                 const TransientAction& action);

/// And its four knobs, in a row.
void describeDetectorKnobs(Window& w, int n, Corner first, int spacing);

/// The length of a segment or a take.
Range lengthRange(double initialSeconds);

void describeFillPauses(Window& w, Box box);

}  // namespace crossconv
