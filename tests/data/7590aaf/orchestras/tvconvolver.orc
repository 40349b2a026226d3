ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1

#include "udo/frame.udo"
#include "udo/transients.udo"
#include "udo/monitor.udo"
#include "udo/segments.udo"
#include "udo/pauses.udo"
#include "udo/freeze.udo"

window_defaults "tvconvolver.csd"

; 1 when the segment is to start afresh. A frozen player may play on without disturbing the loop.
opcode restart_trigger, k, aakkk
  a1, a2, kfreeze_1, kfreeze_2, kat_border xin
  ktransient = monitored_transient(a1, 1) * (1 - kfreeze_1)
  ktransient += monitored_transient(a2, 2) * (1 - kfreeze_2)
  kfreezing = (pressed(kfreeze_1) + pressed(kfreeze_2)) * (1 - kat_border)
  kbeat = beat_trigger() * bounded_control("beat_restarts", 0, 1)
  xout ktransient + kfreezing + kbeat + pressed(pedal("restart", 3))
endop

opcode show_position, 0, kk
  kstart, klength_samples xin
  kposition init 0
  kposition = kposition * (1 - kstart) + ksmps
  set_widget "position_meter", kposition / klength_samples, redraw_clock()
endop

; Silent while kclear is 1, and nothing from before returns.
opcode convolve_segments, a, aakki
  a1, a2, kstart, kclear, imax_samples xin
  awet = 0
  if pressed(kclear) == 1 then
    reinit empty
  endif
empty:
  if kclear == 0 then
    awet xtvconv a1, a2, 1, 1, 0, imax_samples, imax_samples, kstart
  endif
  rireturn
  xout awet
endop

; After Brandtsegg, Saue and Lazzarini 2018, 6.2: two equal inputs, convolved one filter length
; at a time.
instr 1
  imax_seconds = 6
  klength_seconds bounded_control "length_seconds", 0.05, imax_seconds
  klength_samples whole_periods klength_seconds
  kfade_seconds bounded_control "fade_seconds", 0.005, 1
  kat_border bounded_control "freeze_at_border", 0, 1
  kfreeze_1 latching_pedal "freeze_1", 1
  kfreeze_2 latching_pedal "freeze_2", 2
  kpanic panic_pressed

  a1, a2 input_stage
  krestart restart_trigger a1, a2, kfreeze_1, kfreeze_2, kat_border
  kstart segment_clock krestart + pressed(1 - kpanic), klength_samples
  afilled_1, afilled_2 fill_pauses a1, a2, kstart, klength_samples, imax_seconds
  aheld_1, kfrozen_1 freeze_input afilled_1, kfreeze_1, kstart, kat_border, klength_samples, \
      kfade_seconds, kpanic, imax_seconds
  aheld_2, kfrozen_2 freeze_input afilled_2, kfreeze_2, kstart, kat_border, klength_samples, \
      kfade_seconds, kpanic, imax_seconds
  awet convolve_segments whiten_input(aheld_1), whiten_input(aheld_2), kstart, kpanic, \
      int(imax_seconds * sr)
  output_stage awet, a1 + a2, aheld_1, aheld_2

  show_position kstart, klength_samples
  show_light "frozen_light_1", kfrozen_1
  show_light "frozen_light_2", kfrozen_2
  publish_timing 0, 2 * (klength_seconds + $PAUSE_SECONDS)
endin
