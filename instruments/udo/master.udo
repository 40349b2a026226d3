; The last stage of every instrument: output gain, limiter, panic and meters.
; Needs controls.udo, meters.udo, pedals.udo and level.udo.

opcode master_out, 0, aaj
  aleft, aright, iceiling_db xin
  again smooth_gain ampdb(bounded_control("output_db", -60, 12))
  aleft, aright safety_limiter aleft * again, aright * again, iceiling_db
  kopen = 1 - switch_ramp(panic_mutes(), $PANIC_FADE_SECONDS)
  aopen interp kopen, 0, 1
  aleft *= aopen
  aright *= aopen
  show_level "output_meter_left", aleft
  show_level "output_meter_right", aright
  if nchnls == 1 then
    out (aleft + aright) / 2
  else
    out aleft, aright
  endif
endop
