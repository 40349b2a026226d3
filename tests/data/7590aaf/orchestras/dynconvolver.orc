ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1

#include "udo/frame.udo"
#include "udo/transients.udo"
#include "udo/monitor.udo"
#include "udo/segments.udo"
#include "udo/shaping.udo"
#include "udo/step_take.udo"
#include "udo/steps.udo"
#include "udo/early_phrase.udo"
#include "udo/cross_filter.udo"

window_defaults "dynconvolver.csd"

; After Brandtsegg and Saue 2013, figure 4: input 2 is recorded into two buffers in turn, and
; input 1 is played through the newer one.
instr 1
  kpanic panic_pressed
  klength_seconds step_seconds

  a1, a2 input_stage
  ktransient_1 monitored_transient a1, 1
  ktransient_2 monitored_transient a2, 2
  aplayed whiten_input shape_input(a1, ktransient_1, 1)
  arecorded whiten_input shape_input(a2, ktransient_2, 2)

  atake, kposition, krecording, kshare_1, kshare_2 plan_steps arecorded, ktransient_2, \
      klength_seconds, kpanic
  aearly, kearly_seconds early_phrase aplayed, ceil(max:k(kshare_1, kshare_2)), kpanic
  aplayed += aearly
  awet step_buffer aplayed, atake, kposition, krecording, kshare_1, kpanic, 1
  awet += step_buffer(aplayed, atake, kposition, krecording, kshare_2, kpanic, 2)
  apartner level_partner aplayed, arecorded, krecording
  awet blend_cross_filter awet, aplayed, arecorded, apartner, kpanic
  output_stage awet, a1, aplayed, apartner

  publish_timing 0, klength_seconds * (1 + chnget:k("wait_for_take")) + kearly_seconds + 0.2
endin
