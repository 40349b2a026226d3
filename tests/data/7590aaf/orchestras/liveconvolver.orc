ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1

#include "udo/frame.udo"
#include "udo/transients.udo"
#include "udo/monitor.udo"
#include "udo/segments.udo"
#include "udo/step_take.udo"
#include "udo/early_phrase.udo"
#include "udo/takes.udo"
#include "udo/recording.udo"
#include "udo/library.udo"
#include "udo/response.udo"
#include "udo/displays.udo"

window_defaults "liveconvolver.csd"

; After Brandtsegg, Saue and Lazzarini 2018, 6.1: one player records a response, and the other
; plays through it from its first sample on.
instr 1
  ipartition_samples = 1
  kis_waiting init 0

  kpanic panic_pressed
  aplayed, arecorded input_stage
  asource whiten_input arecorded
  kbeat = beat_trigger() * chnget:k("beat_records")
  krecorded_take, kcame_late record_takes asource, is_above_floor(aplayed), \
      is_above_floor(arecorded), pedal("record", 1), monitored_transient(arecorded, 2), kbeat, \
      kis_waiting, kpanic
  choose_take krecorded_take
  choose_take use_slots(pressed(pedal("store", 2)), pressed(pedal("recall", 3)))
  choose_take load_takes(pressed(chnget:k("reload")))
  fill_takes
  save_takes

  ; The early phrase needs a floor for input 1, which has no detector here.
  chnset chnget:k("low_threshold_2_db"), "low_threshold_1_db"
  aearly, kearly_seconds early_phrase aplayed, kcame_late, kpanic
  ainput = aplayed + aearly

  kupdate, kresponse_samples, kis_waiting shape_response kpanic
  awet xliveconv whiten_input(ainput), giresponse, ipartition_samples, kupdate, kpanic, kresponse_samples
  aloudness loudness_to_follow ainput, kresponse_samples
  ; Input 2 counts too for as long as it is being recorded into the response.
  kis_heard_live = (1 - take_is_complete(gkheld_takes[$CURRENT])) * is_above_floor(arecorded)
  apartner crossfade aloudness, arecorded, smooth_gain(kis_heard_live)
  output_stage brighten(awet), aplayed, aloudness, apartner

  draw_ring asource
  draw_response kupdate, kresponse_samples
  kring_seconds max chnget:k("length_seconds"), kresponse_samples / sr
  publish_timing 0, kring_seconds + kearly_seconds * kcame_late + 0.2
endin
