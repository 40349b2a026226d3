<Cabbage>
form caption("liveconvolver"), size(910, 470), pluginId("XcLi"), guiMode("queue"), latency(32), bundle("udo"), colour(26, 29, 35)
label bounds(10, 12, 690, 18), text("liveconvolver: play through a response while it is recorded"), align("left"), fontColour(225, 230, 235)

groupbox bounds(10, 44, 190, 410), text("Input"), colour(40, 45, 53)
rslider bounds(18, 72, 84, 96), channel("gain_1_db"), range(-60, 24, 0, 2, 0.1), text("Played dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 1, the sound played.")
rslider bounds(108, 72, 84, 96), channel("gain_2_db"), range(-60, 24, 0, 2, 0.1), text("Response dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Gain of input 2, the sound recorded as response.")
checkbox bounds(24, 184, 150, 20), channel("sidechain"), value(0), text("Sidechain"), colour:1(94, 190, 200), popupText("Off: the inputs are left and right. On: they are the main pair and the sidechain pair.")
checkbox bounds(24, 212, 150, 20), channel("swap"), value(0), text("Swap inputs"), colour:1(94, 190, 200), popupText("Exchanges the two inputs, before their gains.")

groupbox bounds(210, 44, 490, 130), text("Response"), colour(40, 45, 53)
button bounds(220, 94, 84, 44), channel("record"), value(0), latched(0), text("Record"), colour:1(200, 90, 70), popupText("Records a new response from input 2 for as long as it is held, up to 6 s.")
rslider bounds(340, 72, 84, 96), channel("length_seconds"), range(0.05, 6, 1.5, 0.5, 0.001), text("Length s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The length of a response that a transient starts.")
rslider bounds(428, 72, 84, 96), channel("fade_in_seconds"), range(0, 1, 0.002, 0.5, 0.001), text("Fade in s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The fade at the start of each new response.")
rslider bounds(516, 72, 84, 96), channel("fade_out_seconds"), range(0.005, 1, 0.1, 0.5, 0.001), text("Fade out s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The fade at the end of each new response.")

groupbox bounds(210, 184, 490, 130), text("Transients 2"), colour(40, 45, 53)
checkbox bounds(220, 246, 110, 20), channel("transients_2"), value(1), text("Record"), colour:1(94, 190, 200), popupText("A transient on input 2 records a new response, unless one is being recorded.")
rslider bounds(340, 212, 84, 96), channel("release_2_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How slowly the envelope of input 2 falls. Shorter finds more transients.")
rslider bounds(428, 212, 84, 96), channel("threshold_2_db"), range(1, 24, 6, 1, 0.1), text("Rise dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("How far input 2 must jump to count as a transient.")
rslider bounds(516, 212, 84, 96), channel("low_threshold_2_db"), range(-80, 0, -50, 1, 0.1), text("Floor dB"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Below this level input 2 has no transients. Set it above noise and spill.")
rslider bounds(604, 212, 84, 96), channel("min_time_2_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time s"), valueTextBox(1), trackerColour(94, 190, 200), popupText("The shortest time between two transients of input 2.")

groupbox bounds(710, 44, 190, 410), text("Output"), colour(40, 45, 53)
rslider bounds(718, 72, 84, 96), channel("highpass_hz"), range(20, 2000, 60, 0.3, 1), text("High-pass Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Removes the convolved sound below this frequency.")
rslider bounds(808, 72, 84, 96), channel("lowpass_hz"), range(200, 20000, 20000, 0.3, 1), text("Low-pass Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Removes the convolved sound above this frequency.")
rslider bounds(718, 176, 84, 96), channel("shift_hz"), range(-20, 20, 0, 1, 0.1), text("Shift Hz"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Shifts the convolved sound in frequency. A few Hz work against feedback.")
rslider bounds(808, 176, 84, 96), channel("wet"), range(0, 1, 1, 1, 0.01), text("Wet"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Level of the convolved sound. At 1 it is as loud as the playing.")
rslider bounds(718, 280, 84, 96), channel("dry"), range(0, 1, 0, 1, 0.01), text("Dry"), valueTextBox(1), trackerColour(94, 190, 200), popupText("Level of the sound played, unprocessed. 0 is wet only.")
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
#include "udo/transients.udo"
#include "udo/response.udo"

; After Brandtsegg, Saue and Lazzarini 2018, 6.1: one player records a response, and the other
; plays through it from its first sample on.
instr 1
  imax_seconds = 6
  ipartition_samples = 1
  iresponse new_buffer imax_seconds + 1 / kr
  klength_seconds bounded_control "length_seconds", 0.05, imax_seconds
  kpedal bounded_control "record", 0, 1

  aplayed, arecorded input_stage
  kupdate, kresponse_samples record_response arecorded, iresponse, kpedal, \
      opening_take(aplayed, arecorded), input_transient(arecorded, 2), klength_seconds
  awet xliveconv aplayed, iresponse, ipartition_samples, kupdate, 0, kresponse_samples
  ; The response may be long past, so the loudness follows the sound played alone.
  output_stage awet, aplayed, aplayed, aplayed

  publish_timing 0, max:k(klength_seconds, kresponse_samples / sr) + 0.1
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
</CsoundSynthesizer>
