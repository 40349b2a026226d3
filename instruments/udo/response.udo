; Recording a response while it is played through. Needs controls.udo and signals.udo.

; When a take starts, and where it is to end. The pedal starts one at any time, which lasts
; until it is let go. kauto starts one of klength_samples, unless a take is running.
opcode plan_take, kkk, kkkki
  kpedal, kauto, klength_samples, kfade_out_samples, imax_samples xin
  kposition init 0
  kend init 0

  kposition = min:k(kposition + ksmps, kend)
  kstart = 1
  if pressed(kpedal) == 1 then
    kend = imax_samples
  elseif kauto > 0 && kposition >= kend then
    kend = klength_samples
  else
    kstart = 0
  endif
  if kstart == 1 then
    kposition = 0
  endif
  if pressed(1 - kpedal) == 1 && kstart == 0 then
    kend min kend, kposition + kfade_out_samples
  endif
  xout kstart, kposition, kend
endop

; Writes takes of asignal into iresponse. Gives xliveconv's update and length: only what this
; take has written counts, so nothing is left over from a longer one.
opcode record_response, kk, aikkk
  asignal, iresponse, kpedal, kauto, klength_seconds xin
  kfade_in_samples = int(bounded_control("fade_in_seconds", 0, 1) * sr)
  kfade_out_samples = int(bounded_control("fade_out_seconds", 0.005, 1) * sr)
  kstart, kposition, kend plan_take kpedal, kauto, int(klength_seconds * sr), \
      kfade_out_samples, ftlen(iresponse) - ksmps

  aposition count_from kposition
  afaded = asignal * edge_fades(aposition, kend, kfade_in_samples, kfade_out_samples)
  if kposition < kend then
    tablew afaded, aposition, iresponse
  endif
  xout kstart, min:k(kposition + ksmps, kend)
endop
