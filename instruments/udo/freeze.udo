; Freezing an input. Needs controls.udo and signals.udo.

; Records asignal all the time. A trigger starts to copy its last klength_samples into isnapshot,
; at the speed of playing: no period pays for the whole copy, and no reader can overtake it.
opcode keep_the_past, 0, akki
  asignal, ktrigger, klength_samples, isnapshot xin
  iring new_buffer (ftlen(isnapshot) + 2 * ksmps) / sr
  isize = ftlen(iring)
  kposition init 0
  kcopied_samples init 0

  aposition count_from kposition
  kposition = (kposition + ksmps) % isize
  tablew asignal, aposition % isize, iring

  if ktrigger == 1 then
    kcopied_samples = 0
  endif
  if kcopied_samples < klength_samples then
    aearlier table (aposition + isize - klength_samples) % isize, iring
    tablew aearlier, count_from(kcopied_samples), isnapshot
    kcopied_samples += ksmps
  endif
endop

; Plays klength_samples of isnapshot from the start of each segment. The fade-in is short whatever
; the fade time, so that an attack at the front stays one.
opcode replay_each_segment, a, ikkk
  isnapshot, ksegment_start, klength_samples, kfade_seconds xin
  ifade_in_samples = 0.001 * sr
  kposition init 0
  kround_samples init 0
  kfade_out_samples init 0
  if ksegment_start == 1 then
    kposition = 0
    kround_samples = klength_samples
    kfade_out_samples min kfade_seconds * sr, klength_samples / 2
  endif
  aposition count_from kposition
  kposition += ksmps
  asound table aposition, isnapshot
  xout asound * edge_fades(aposition, kround_samples, ifade_in_samples, kfade_out_samples)
endop

; Passes asignal until a segment starts while kfreeze is 1. From then on, each segment gets what
; came before that moment, in its order: klength_samples of it, or with kwhole_segment the segment
; that has just ended. kfrozen tells when. kforget drops all that was heard.
; xtvconv's own hold would keep a rotated ring, with a jump in it.
opcode freeze_input, ak, akkkkkki
  asignal, kfreeze, ksegment_start, kwhole_segment, klength_samples, kfade_seconds, kforget, \
      imax_seconds xin
  isnapshot new_buffer imax_seconds
  kheard_samples init 0
  ksegment_samples init 0
  kkept_samples init 0
  kfrozen init 0
  kamount init 0

  if kforget == 1 then
    kheard_samples = 0
    kkept_samples = 0
    kamount = 0
  endif
  kfrozen = (kfreeze > 0 && kheard_samples > 0 ? max:k(kfrozen, ksegment_start) : 0)
  kcapture pressed kfrozen
  if kcapture == 1 then
    kkept_samples min (kwhole_segment > 0 ? ksegment_samples : klength_samples), kheard_samples
  endif
  kheard_samples += ksmps
  ksegment_samples = ksegment_samples * (1 - ksegment_start) + ksmps

  keep_the_past asignal, kcapture, kkept_samples, isnapshot
  aloop replay_each_segment isnapshot, ksegment_start, min:k(kkept_samples, klength_samples), \
      kfade_seconds

  ; A freeze begins on a segment's border, where the convolver cuts anyway. Its end is crossfaded.
  kamount max kfrozen, kamount - 1 / (kr * kfade_seconds)
  aamount limit interp(kamount), kamount, 1
  xout crossfade(asignal, aloop, aamount), kfrozen
endop
