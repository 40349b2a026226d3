; Recording a response while it is played through. Needs controls.udo and signals.udo.

; Asks for the first take, which cannot wait for a transient: a swell has none, and what is played
; before a take is never heard. It starts with either player's first sound, and again if the
; response comes so late that it would sound as an echo.
opcode opening_take, k, aa
  aplayed, arecorded xin
  ilate_seconds = 0.5
  kplayed_heard init 0
  kresponse_heard init 0
  kwaited_seconds init 0

  kfloor = ampdb(bounded_control("low_threshold_2_db", -80, 0))
  kplayed_heard max kplayed_heard, (period_peak(aplayed) > kfloor ? 1 : 0)
  kresponse_heard max kresponse_heard, (period_peak(arecorded) > kfloor ? 1 : 0)
  kfirst_sound pressed kplayed_heard + kresponse_heard
  kwaited_seconds += kplayed_heard / kr
  klate = pressed(kresponse_heard) * (kwaited_seconds > ilate_seconds ? 1 : 0)
  xout (kfirst_sound + klate) * bounded_control("transients_2", 0, 1)
endop

; When a take starts, and where it is to end. The pedal starts one at any time, which lasts
; until it is let go. The others last klength_samples: kopening yields only to the pedal, and
; kauto to any running take.
opcode plan_take, kkk, kkkkki
  kpedal, kopening, kauto, klength_samples, kfade_out_samples, imax_samples xin
  kposition init 0
  kend init 0

  kposition = min:k(kposition + ksmps, kend)
  kstart = 1
  if pressed(kpedal) == 1 then
    kend = imax_samples
  elseif (kopening > 0 && kpedal == 0) || (kauto > 0 && kposition >= kend) then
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
opcode record_response, kk, aikkkk
  asignal, iresponse, kpedal, kopening, kauto, klength_seconds xin
  kfade_in_samples = int(bounded_control("fade_in_seconds", 0, 1) * sr)
  kfade_out_samples = int(bounded_control("fade_out_seconds", 0.005, 1) * sr)
  kstart, kposition, kend plan_take kpedal, kopening, kauto, int(klength_seconds * sr), \
      kfade_out_samples, ftlen(iresponse) - ksmps

  aposition count_from kposition
  afaded = asignal * edge_fades(aposition, kend, kfade_in_samples, kfade_out_samples)
  if kposition < kend then
    tablew afaded, aposition, iresponse
  endif
  xout kstart, min:k(kposition + ksmps, kend)
endop
