; Two live signals convolve to silence as soon as one player stops. These opcodes let that
; player's last sound stand in for as long as the other goes on.
; Needs controls.udo and signals.udo.

#define PAUSE_SECONDS #0.25#
#define PAUSE_DB #-55#

; 1 from a player's first sound until they have been quiet for $PAUSE_SECONDS.
opcode is_playing, k, a
  asignal xin
  kquiet_seconds init $PAUSE_SECONDS
  kquiet_seconds = (recent_rms(asignal, 0.005) > ampdb($PAUSE_DB) ? 0 : kquiet_seconds + 1 / kr)
  xout (kquiet_seconds < $PAUSE_SECONDS ? 1 : 0)
endop

; Appends the body of each sound to the ring ibuffer, leaving out gaps and faint ends.
; Gives the number of samples written so far.
opcode collect_sound, k, ai
  asignal, ibuffer xin
  kwritten_samples init 0
  klevel recent_rms asignal, 0.02
  kneeded max falling_peak(klevel, 3) * ampdb(-18), ampdb($PAUSE_DB)
  kgate port (klevel > kneeded ? 1 : 0), 0.001
  akept = asignal * interp(kgate)
  if kgate > 0.001 then
    tablew akept, count_from(kwritten_samples) % ftlen(ibuffer), ibuffer
    kwritten_samples += ksmps
  endif
  xout kwritten_samples
endop

; While kwanted is 1, loops the last klength_seconds that the player sounded.
opcode stand_in, a, akki
  asignal, kwanted, klength_seconds, imax_seconds xin
  ifade_samples = 0.005 * sr
  ibuffer new_buffer imax_seconds
  kstart init 0
  kloop_samples init 0
  kposition init 0

  kwritten_samples collect_sound asignal, ibuffer
  if pressed(kwanted) == 1 || kposition >= kloop_samples then
    kloop_samples min int(klength_seconds * sr), kwritten_samples
    kstart = kwritten_samples - kloop_samples
    kposition = 0
  endif
  aposition count_from kposition
  kposition += ksmps
  aloop table (kstart + aposition) % ftlen(ibuffer), ibuffer
  aloop *= edge_fades(aposition, kloop_samples, ifade_samples, ifade_samples)
  xout aloop * smooth_gain(kwanted)
endop

opcode fill_pauses, aa, aaki
  a1, a2, klength_seconds, imax_seconds xin
  kenabled bounded_control "fill_pauses", 0, 1
  kplaying_1 is_playing a1
  kplaying_2 is_playing a2
  afill_1 stand_in a1, kenabled * (1 - kplaying_1) * kplaying_2, klength_seconds, imax_seconds
  afill_2 stand_in a2, kenabled * (1 - kplaying_2) * kplaying_1, klength_seconds, imax_seconds
  xout a1 + afill_1, a2 + afill_2
endop
