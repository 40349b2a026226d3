<Cabbage>
form caption("tvconvolver"), size(910, 470), pluginId("XcTv"), guiMode("queue"), latency(32), bundle("udo"), colour(26, 29, 35)
label bounds(10, 12, 690, 18), text("tvconvolver: two players, each the filter of the other"), align("left"), fontColour(225, 230, 235)

groupbox bounds(10, 44, 190, 410), text("Input"), colour(40, 45, 53)
rslider bounds(18, 72, 84, 96), channel("gain_1_db"), range(-60, 24, 0, 2, 0.1), text("Input 1 dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 1.")
rslider bounds(108, 72, 84, 96), channel("gain_2_db"), range(-60, 24, 0, 2, 0.1), text("Input 2 dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 2.")
checkbox bounds(24, 184, 150, 20), channel("sidechain"), value(0), text("Sidechain"), colour:1(94, 190, 200), popupText("Off: the inputs are left and right. On: they are the main pair and the sidechain pair.")
checkbox bounds(24, 212, 150, 20), channel("swap"), value(0), text("Swap inputs"), colour:1(94, 190, 200), popupText("Exchanges the two inputs, before their gains.")

groupbox bounds(210, 44, 490, 130), text("Filter"), colour(40, 45, 53)
rslider bounds(340, 72, 84, 96), channel("length_seconds"), range(0.05, 6, 1, 0.5, 0.001), text("Length s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How much of each input is convolved at a time, and the length of a frozen loop.")
checkbox bounds(440, 106, 150, 20), channel("fill_pauses"), value(1), text("Fill pauses"), colour:1(94, 190, 200), popupText("While only one player sounds, the last sound of the other stands in. Off: both must play.")

groupbox bounds(210, 184, 490, 130), text("Freeze"), colour(40, 45, 53)
button bounds(220, 234, 84, 44), channel("freeze_1"), value(0), latched(1), text("Freeze 1"), colour:1(200, 90, 70), popupText("Holds the last filter length of input 1. Freeze both for a steady loop.")
button bounds(340, 234, 84, 44), channel("freeze_2"), value(0), latched(1), text("Freeze 2"), colour:1(200, 90, 70), popupText("Holds the last filter length of input 2. Freeze both for a steady loop.")
rslider bounds(428, 212, 84, 96), channel("fade_seconds"), range(0.005, 1, 0.05, 0.5, 0.001), text("Fade s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How long an input takes to cross into and out of a freeze.")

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

#include "udo/frame.udo"
#include "udo/segments.udo"
#include "udo/pauses.udo"
#include "udo/freeze.udo"

; After Brandtsegg, Saue and Lazzarini 2018, 6.2: two equal inputs, convolved one filter length
; at a time.
instr 1
  imax_seconds = 6
  imax_samples = int(imax_seconds * sr)
  idelay_samples = 0
  klength_seconds bounded_control "length_seconds", 0.05, imax_seconds
  klength_samples whole_periods klength_seconds
  kfade_seconds bounded_control "fade_seconds", 0.005, 1

  a1, a2 input_stage
  kstart segment_clock 0, klength_samples
  afilled_1, afilled_2 fill_pauses a1, a2, kstart, klength_samples, imax_seconds
  aheld_1 freeze_input afilled_1, chnget:k("freeze_1"), klength_samples, kfade_seconds, imax_seconds
  aheld_2 freeze_input afilled_2, chnget:k("freeze_2"), klength_samples, kfade_seconds, imax_seconds
  awet xtvconv aheld_1, aheld_2, 1, 1, idelay_samples, imax_samples, imax_samples, kstart
  output_stage awet, a1 + a2, aheld_1, aheld_2

  publish_timing idelay_samples, 2 * (klength_seconds + $PAUSE_SECONDS)
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
</CsoundSynthesizer>
