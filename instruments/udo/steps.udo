; A response that is renewed step by step. Each take goes into the one of two buffers that is not in
; use, and replaces the other only once it has proved to hold sound.
; Needs frame.udo, segments.udo and step_take.udo.

; How much of the sound played goes to a buffer. It is down to 0 by the end of the running take,
; because the next take may need that buffer.
opcode step_share, k, kkkk
  kwanted, kfade_samples, kleft_samples, kat_once xin
  kshare init 0
  if kat_once > 0 then
    kshare = kwanted
  elseif kwanted > 0 then
    kshare min kshare + ksmps / kfade_samples, 1
  else
    kfall max ksmps / kfade_samples, kshare * ksmps / max:k(kleft_samples, ksmps)
    kshare max kshare - kfall, 0
  endif
  xout kshare
endop

; One buffer and its convolver, which reads a take in the period in which it is written.
opcode step_buffer, a, aakkkki
  aplayed, atake, kposition, krecording_buffer, kshare, kpanic, inumber xin
  krecording = (krecording_buffer == inumber ? 1 : 0)
  ibuffer new_buffer $STEP_MAX_SECONDS
  ; Never 0, which xliveconv would take as the whole table.
  kwritten_samples init 1
  aposition count_from kposition
  if krecording > 0 then
    tablew atake, aposition, ibuffer
    kwritten_samples = kposition + ksmps
  elseif kpanic > 0 then
    kwritten_samples = 1
  endif
  kload = (krecording > 0 && kposition == 0 ? 1 : 0)
  ; Two takes are unrelated, so the crossfade keeps the power.
  ainput = aplayed * interp(sin(kshare * $M_PI_2) * (1 - kpanic))
  aout xliveconv ainput, ibuffer, 1, kload, kpanic, kwritten_samples

  show_light sprintf("buffer_light_%d", inumber), kshare
  kfilled = min:k(kwritten_samples / (sr * step_seconds()), 1)
  set_widget sprintf("buffer_meter_%d", inumber), kfilled, redraw_clock()
  xout aout
endop

; Runs the takes. Gives the enveloped take, its position, the buffer that records it (1 or 2, or 0
; between takes) and each buffer's share of the sound played.
opcode plan_steps, akkkk, akkk
  asignal, ktransient, klength_seconds, kpanic xin
  igive_up_seconds = 0.1
  ; Buffers are numbered from 1; kin_use is 0 while there is no response.
  kin_use, kspare, kused_energy init 0, 1, 0
  kposition, kend, kfade_samples init 0, 0, ksmps
  kasked, kmanual, kworthy, kquiet_seconds init 0, 0, 0, 0

  ksounding has_body asignal, 2
  kheld latching_pedal "hold", 2
  kpressed pressed pedal("update", 1)
  kwait bounded_control "wait_for_take", 0, 1
  kon_beats bounded_control "whole_beats", 0, 1
  kcrossfade_seconds bounded_control "crossfade_seconds", 0.005, 2
  klength_samples whole_periods klength_seconds

  kasked = max:k(kasked, kpressed) * (1 - kpanic)
  kfree = (kposition + ksmps >= kend && kpanic == 0 ? 1 : 0)
  kallowed = (kheld == 0 || kin_use == 0 ? 1 : 0)
  kstart step_start kfree * max:k(kasked, kallowed), ksounding, ktransient
  if kstart > 0 then
    kspare = (kin_use == 1 ? 2 : 1)
    kfade_samples min kcrossfade_seconds * sr, klength_samples / 2
    kmanual = kasked
    kasked = 0
  endif

  ; A take that began on the last of a sound makes way for the next. On the beat, rests belong.
  kquiet_seconds = (ksounding + kstart + kworthy + kon_beats > 0 ? 0 : kquiet_seconds + 1 / kr)
  kunwanted = (kin_use != kspare && kallowed + kmanual == 0 ? 1 : 0)
  kcut = kasked + kunwanted + (kquiet_seconds > igive_up_seconds ? 1 : 0)
  kposition, kend step_clock kstart, klength_samples, kcut, kpanic
  atake step_envelope asignal, kstart, kposition, kend
  kattack is_attack asignal, ktransient
  kworthy, kenergy step_worth atake, kstart, ksounding, kattack, kend, kused_energy

  ; The verdict must leave time for the crossfade. Until then both buffers are played through.
  kleft_samples = kend - kposition
  kon_trial = (kin_use != kspare && kcut == 0 && kleft_samples >= kfade_samples ? 1 : 0)
  kat_once = (kin_use == 0 ? 1 : kpanic)
  if kpanic > 0 then
    kin_use = 0
    kused_energy = 0
  elseif kon_trial * kworthy > 0 && (kwait == 0 || kleft_samples < kfade_samples + ksmps) then
    kin_use = kspare
  endif
  if kin_use == kspare then
    kused_energy = kenergy
  endif

  ktried = kspare * kon_trial * (1 - kwait)
  kshare_1 step_share (kin_use == 1 || ktried == 1 ? 1 : 0), kfade_samples, kleft_samples, kat_once
  kshare_2 step_share (kin_use == 2 || ktried == 2 ? 1 : 0), kfade_samples, kleft_samples, kat_once
  xout atake, kposition, (kleft_samples > 0 ? kspare : 0), kshare_1, kshare_2
endop

; Whose loudness counts beside that of the sound played: input 2 while it is heard in a take. After
; that the response is past, and the sound played counts alone.
opcode level_partner, a, aak
  aplayed, arecorded, krecording_buffer xin
  klive = (krecording_buffer > 0 && chnget:k("wait_for_take") == 0 ? 1 : 0)
  xout crossfade(aplayed, arecorded, smooth_gain(klive * has_body(arecorded, 2)))
endop
