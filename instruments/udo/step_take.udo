; One take of a response that is renewed step by step: when it starts and ends, its envelope, and
; whether it is worth keeping. Needs frame.udo and segments.udo.

#define STEP_MAX_SECONDS #6#
; The fade that ends a take early.
#define STEP_CUT_SECONDS #0.02#

; 1 while asignal is above the floor, and is more than the faint end of something louder.
opcode has_body, k, ai
  asignal, iinput xin
  kfloor = ampdb(bounded_control(sprintf("low_threshold_%d_db", iinput), -80, 0))
  klevel falling_peak period_peak(asignal), 0.005
  xout (klevel > max:k(kfloor, falling_peak(klevel, 3) * ampdb(-24)) ? 1 : 0)
endop

; 1 just after a transient with which the level rises. A sound that is cut off has a transient too.
opcode is_attack, k, ak
  asignal, ktransient xin
  irise_seconds = 0.02
  klevel falling_peak period_peak(asignal), 0.05
  kearlier delayk klevel, irise_seconds
  xout held_for(ktransient, irise_seconds) * (klevel > kearlier * ampdb(4) ? 1 : 0)
endop

opcode step_seconds, k, 0
  kseconds bounded_control "length_seconds", 0.05, $STEP_MAX_SECONDS
  ; Triggers that come faster than the beat set the unit.
  kbeat_seconds = beat_seconds() * bounded_control("beats", 0.25, 1)
  if bounded_control("whole_beats", 0, 1) > 0 then
    kbeats min round(kseconds / kbeat_seconds), int($STEP_MAX_SECONDS / kbeat_seconds)
    kseconds min max:k(kbeats, 1) * kbeat_seconds, $STEP_MAX_SECONDS
  endif
  xout kseconds
endop

; 1 when a take starts: at the first fitting moment at which one is kwanted.
opcode step_start, k, kkk
  kwanted, ksounding, ktransient xin
  ; A host's beat jitters, and may come just before the last take has ended.
  ilate_seconds = 0.025
  ksince_beat_seconds init 1e9

  ksince_beat_seconds = (beat_trigger() > 0 ? 0 : ksince_beat_seconds + 1 / kr)
  kon_beats bounded_control "whole_beats", 0, 1
  if bounded_control("start_on_transient", 0, 1) > 0 then
    kfitting = (kon_beats == 0 || ksince_beat_seconds < 1e9 ? ktransient : 0)
  elseif kon_beats > 0 then
    kfitting = (ksince_beat_seconds < ilate_seconds ? 1 : 0)
  else
    kfitting = ksounding
  endif
  kstart = kwanted * kfitting
  if kstart > 0 then
    ksince_beat_seconds = 1e9
  endif
  xout kstart
endop

; The running take's position and end, in samples. kcut brings the end forward.
opcode step_clock, kk, kkkk
  kstart, klength_samples, kcut, kpanic xin
  kposition init 0
  kend init 0
  kposition min kposition + ksmps, kend
  if kstart > 0 then
    kposition = 0
    kend = klength_samples
  elseif kpanic > 0 then
    kend = kposition
  elseif kcut > 0 then
    kend min kend, kposition + whole_periods($STEP_CUT_SECONDS)
  endif
  xout kposition, kend
endop

; What a take records. Its envelope is fixed when it starts.
opcode step_envelope, a, akkk
  asignal, kstart, kposition, kend xin
  ; A detector fires just after the attack, so such a take reaches back by this much.
  ireach_seconds = 0.004
  klength_samples, kin_samples, kout_samples, kreach init 0, 0, 0, 0

  kin_seconds bounded_control "fade_in_seconds", 0, 3
  kout_seconds bounded_control "fade_out_seconds", 0.02, 3
  kon_transient bounded_control "start_on_transient", 0, 1
  if kstart > 0 then
    klength_samples = kend
    kin_samples min kin_seconds * sr, kend / 2
    kout_samples min kout_seconds * sr, kend / 2
    kreach = kon_transient
  endif
  asource = asignal * (1 - kreach) + delay(asignal, ireach_seconds) * kreach
  aposition count_from kposition
  aplanned edge_fades aposition, klength_samples, kin_samples, kout_samples
  aactual edge_fades aposition, kend, 0, $STEP_CUT_SECONDS * sr
  xout asource * min:a(aplanned, aactual)
endop

; Whether the running take is worth having: it has an attack, or sounds for a third of its length,
; or has a tenth of the energy of the response that it would replace (0 if there is none).
; Also gives its energy so far.
opcode step_worth, kk, akkkkk
  atake, kstart, ksounding, kattack, kend, kold_energy xin
  kenergy, ksounding_samples, kattacks, kworthy init 0, 0, 0, 0
  if kstart > 0 then
    kenergy = 0
    ksounding_samples = 0
    kattacks = 0
    kworthy = 0
  endif
  kenergy += downsamp(atake * atake, ksmps)
  ksounding_samples += ksounding * ksmps
  kattacks += kattack
  if kattacks > 0 || ksounding_samples > kend / 3 || kenergy > kold_energy / 10 then
    kworthy max kworthy, ksounding
  endif
  xout kworthy, kenergy
endop
