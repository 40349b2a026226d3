; Freezing an input. Needs signals.udo.

; Passes asignal, or while kfrozen is 1 loops the klength_samples that came before the freeze.
; xtvconv's own hold switches from one sample to the next; this one crossfades, so the loop has
; no seam, and what is held stays audible to the level stage.
opcode freeze_input, a, akkki
  asignal, kfrozen, klength_samples, kfade_seconds, imax_seconds xin
  ibuffer new_buffer imax_seconds
  isize = ftlen(ibuffer)
  kposition init 0
  kamount init 0
  kloop_samples init 0

  ; A running loop keeps its length: a new one would cut into it.
  if kamount == 0 then
    kloop_samples = klength_samples
  endif
  kamount limit kamount + (kfrozen > 0 ? 1 : -1) / (kr * kfade_seconds), 0, 1

  aposition count_from kposition
  kposition = (kposition + ksmps) % isize
  aearlier table (aposition + isize - kloop_samples) % isize, ibuffer
  ; The ramp stops a rounding error short of 1, which would let the input leak into the loop.
  aheld crossfade asignal, aearlier, limit(interp(kamount) * 1.000001, 0, 1)
  tablew aheld, aposition % isize, ibuffer
  xout aheld
endop
