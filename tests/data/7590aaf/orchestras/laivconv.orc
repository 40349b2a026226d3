ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1

#include "udo/frame.udo"
#include "udo/transients.udo"
#include "udo/monitor.udo"
#include "udo/blocks.udo"
#include "udo/segments.udo"
#include "udo/pauses.udo"

window_defaults "laivconv.csd"

; After Bardoz and Myhre 2013: both inputs are cut at the same moments, and each pair of segments
; is convolved while it grows.
instr 1
  imax_seconds = 6
  imax_samples = int(imax_seconds * sr)
  imax_processes = 10
  ; Room for those that are fading out.
  ispare_processes = 4
  ; None: the level stage sees to that, and dividing would make the first hit by far the loudest.
  inormalisation = 1
  kblock_samples chosen_block_samples
  klength_seconds bounded_control "length_seconds", 0.05, imax_seconds
  klength_samples whole_blocks whole_periods(klength_seconds), kblock_samples
  kprocesses = round(bounded_control("processes", 1, imax_processes))
  kpanic panic_pressed

  a1, a2 input_stage
  kcut = monitored_transient(a1, 1) + monitored_transient(a2, 2) + pressed(pedal("cut", 1))
  kcut += beat_trigger() * bounded_control("beat_cuts", 0, 1)
  ; The first block's start is a cut too. Panic leaves one process and makes it an empty one.
  kcut = on_block_border(kcut + pressed(1), kblock_samples) + pressed(kpanic)
  kstart segment_clock kcut, klength_samples
  show_light "segment_light", kstart

  a1 block_delay a1, kblock_samples
  a2 block_delay a2, kblock_samples
  afilled_1, afilled_2 fill_pauses a1, a2, kstart, klength_samples, imax_seconds
  awet laivconv whiten_input(afilled_1) * (1 - kpanic), whiten_input(afilled_2) * (1 - kpanic), \
      1, imax_samples, imax_processes + ispare_processes, first_sample(kstart), 0, inormalisation, \
      0, (kpanic == 1 ? 1 : kprocesses)
  output_stage awet, a1 + a2, afilled_1, afilled_2

  publish_timing kblock_samples, 2 * (klength_samples / sr + $PAUSE_SECONDS)
endin
