<Cabbage>
form caption("laivconv"), size(910, 470), pluginId("XcLa"), guiMode("queue"), latency(32), bundle("udo"), colour(26, 29, 35)
label bounds(10, 12, 690, 18), text("laivconv: two players, convolved segment by segment"), align("left"), fontColour(225, 230, 235)

groupbox bounds(10, 44, 190, 410), text("Input"), colour(40, 45, 53)
rslider bounds(18, 72, 84, 96), channel("gain_1_db"), range(-60, 24, 0, 2, 0.1), text("Input 1 dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 1.")
rslider bounds(108, 72, 84, 96), channel("gain_2_db"), range(-60, 24, 0, 2, 0.1), text("Input 2 dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 2.")
checkbox bounds(24, 184, 150, 20), channel("sidechain"), value(0), text("Sidechain"), colour:1(94, 190, 200), popupText("Off: the inputs are left and right. On: they are the main pair and the sidechain pair.")
checkbox bounds(24, 212, 150, 20), channel("swap"), value(0), text("Swap inputs"), colour:1(94, 190, 200), popupText("Exchanges the two inputs, before their gains.")

groupbox bounds(210, 44, 490, 130), text("Segments"), colour(40, 45, 53)
button bounds(220, 94, 84, 44), channel("cut"), value(0), latched(0), text("Cut"), colour:1(200, 90, 70), popupText("Starts a new segment now.")
rslider bounds(340, 72, 84, 96), channel("length_seconds"), range(0.05, 6, 1.5, 0.5, 0.001), text("Length s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The longest that a segment grows. Longer smears the players more in time.")
checkbox bounds(440, 106, 150, 20), channel("fill_pauses"), value(1), text("Fill pauses"), colour:1(94, 190, 200), popupText("While only one player sounds, the last sound of the other stands in. Off: both must play.")

groupbox bounds(210, 184, 490, 130), text("Transients 1"), colour(40, 45, 53)
checkbox bounds(220, 246, 110, 20), channel("transients_1"), value(1), text("Cut"), colour:1(94, 190, 200), popupText("A transient on input 1 starts a new segment.")
rslider bounds(340, 212, 84, 96), channel("release_1_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How slowly the envelope of input 1 falls. Shorter finds more transients.")
rslider bounds(428, 212, 84, 96), channel("threshold_1_db"), range(1, 24, 6, 1, 0.1), text("Rise dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How far input 1 must jump to count as a transient.")
rslider bounds(516, 212, 84, 96), channel("low_threshold_1_db"), range(-80, 0, -50, 1, 0.1), text("Floor dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Below this level input 1 has no transients. Set it above noise and spill.")
rslider bounds(604, 212, 84, 96), channel("min_time_1_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The shortest time between two transients of input 1.")

groupbox bounds(210, 324, 490, 130), text("Transients 2"), colour(40, 45, 53)
checkbox bounds(220, 386, 110, 20), channel("transients_2"), value(1), text("Cut"), colour:1(94, 190, 200), popupText("A transient on input 2 starts a new segment.")
rslider bounds(340, 352, 84, 96), channel("release_2_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How slowly the envelope of input 2 falls. Shorter finds more transients.")
rslider bounds(428, 352, 84, 96), channel("threshold_2_db"), range(1, 24, 6, 1, 0.1), text("Rise dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How far input 2 must jump to count as a transient.")
rslider bounds(516, 352, 84, 96), channel("low_threshold_2_db"), range(-80, 0, -50, 1, 0.1), text("Floor dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Below this level input 2 has no transients. Set it above noise and spill.")
rslider bounds(604, 352, 84, 96), channel("min_time_2_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The shortest time between two transients of input 2.")

groupbox bounds(710, 44, 190, 410), text("Output"), colour(40, 45, 53)
rslider bounds(718, 72, 84, 96), channel("highpass_hz"), range(20, 2000, 60, 0.3, 1), text("High-pass Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Removes the convolved sound below this frequency.")
rslider bounds(808, 72, 84, 96), channel("lowpass_hz"), range(200, 20000, 20000, 0.3, 1), text("Low-pass Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Removes the convolved sound above this frequency.")
rslider bounds(718, 176, 84, 96), channel("shift_hz"), range(-20, 20, 0, 1, 0.1), text("Shift Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Shifts the convolved sound in frequency. A few Hz work against feedback.")
rslider bounds(808, 176, 84, 96), channel("wet"), range(0, 1, 1, 1, 0.01), text("Wet"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Level of the convolved sound. At 1 it is as loud as the playing.")
rslider bounds(718, 280, 84, 96), channel("dry"), range(0, 1, 0, 1, 0.01), text("Dry"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Level of the two inputs, unprocessed. 0 is wet only.")
rslider bounds(808, 280, 84, 96), channel("output_db"), range(-60, 12, 0, 2, 0.1), text("Output dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of the mix, before the limiter that keeps it under full scale.")
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d
</CsOptions>
<CsInstruments>
ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1

#include "udo/controls.udo"
#include "udo/signals.udo"
#include "udo/input.udo"
#include "udo/transients.udo"
#include "udo/segments.udo"
#include "udo/pauses.udo"
#include "udo/level.udo"
#include "udo/output.udo"

; After Bardoz and Myhre 2013: both inputs are cut at the same moments, and each pair of segments
; is convolved while it grows.
instr 1
  imax_seconds = 6
  imax_samples = int(imax_seconds * sr)
  iblock_samples = 1
  imax_processes = 10
  ; None: the level stage sees to that, and dividing would make the first hit by far the loudest.
  inormalisation = 1
  klength_seconds bounded_control "length_seconds", 0.05, imax_seconds
  klength_samples whole_periods klength_seconds

  a1, a2 input_stage
  kcut = input_transient(a1, 1) + input_transient(a2, 2) + pressed(chnget:k("cut"))
  kstart segment_clock kcut, klength_samples
  afilled_1, afilled_2 fill_pauses a1, a2, kstart, klength_samples, imax_seconds
  awet laivconv afilled_1, afilled_2, iblock_samples, imax_samples, imax_processes, \
      first_sample(kstart), 0, inormalisation
  output_stage awet, a1 + a2, afilled_1, afilled_2

  publish_timing 0, 2 * (klength_seconds + $PAUSE_SECONDS)
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
</CsoundSynthesizer>
