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

; The last klength_samples that the player sounded, over and over. Each round waits for the start
; of a segment, so that a single hit acts as a response and does not turn into a roll.
opcode stand_in, a, akki
  asignal, ksegment_start, klength_samples, imax_seconds xin
  ifade_samples = 0.002 * sr
  ; Room for one round to play while the next is collected.
  ibuffer new_buffer 2 * imax_seconds
  kfirst init 0
  kround_samples init 0
  kposition init 0

  kwritten_samples collect_sound asignal, ibuffer
  ; The second half of a round is not worth a segment: in a hit it is only the decay.
  if ksegment_start == 1 && kposition >= kround_samples / 2 then
    kround_samples min klength_samples, kwritten_samples
    kfirst = kwritten_samples - kround_samples
    kposition = 0
  endif
  aposition count_from kposition
  kposition += ksmps
  around table (kfirst + aposition) % ftlen(ibuffer), ibuffer
  xout around * edge_fades(aposition, kround_samples, ifade_samples, ifade_samples)
endop

opcode fill_pauses, aa, aakki
  a1, a2, ksegment_start, klength_samples, imax_seconds xin
  kenabled bounded_control "fill_pauses", 0, 1
  kplaying_1 is_playing a1
  kplaying_2 is_playing a2
  astand_in_1 stand_in a1, ksegment_start, klength_samples, imax_seconds
  astand_in_2 stand_in a2, ksegment_start, klength_samples, imax_seconds
  aneeded_1 smooth_gain kenabled * (1 - kplaying_1) * kplaying_2
  aneeded_2 smooth_gain kenabled * (1 - kplaying_2) * kplaying_1
  xout a1 + astand_in_1 * aneeded_1, a2 + astand_in_2 * aneeded_2
endop
