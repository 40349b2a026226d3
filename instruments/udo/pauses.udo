; Two live signals convolve to silence as soon as one player stops. These opcodes let that
; player's last sound stand in for as long as the other goes on.
; Needs controls.udo, signals.udo and pedals.udo.

#define PAUSE_SECONDS #0.25#
#define PAUSE_DB #-55#

; How long the player has been quiet: under the floor, or far under both their own last sound and
; the other player's present one, as the noise of a stage is.
opcode quiet_seconds, k, kk
  klevel, kother_level xin
  kseconds init $PAUSE_SECONDS
  kloud min falling_peak(klevel, 30), falling_peak(kother_level, 1)
  kseconds = (klevel > max:k(kloud * ampdb(-28), ampdb($PAUSE_DB)) ? 0 : kseconds + 1 / kr)
  xout kseconds
endop

; 1 from the moment that the other player sounds into this one's pause. If both stop at about the
; same time, that moment never comes.
opcode needs_stand_in, k, kk
  kquiet_seconds, kother_quiet_seconds xin
  kneeded init 0
  if kquiet_seconds < $PAUSE_SECONDS || kother_quiet_seconds >= $PAUSE_SECONDS then
    kneeded = 0
  elseif kother_quiet_seconds == 0 then
    kneeded = 1
  endif
  xout kneeded
endop

; Appends the body of each sound to the ring ibuffer, leaving out gaps and faint ends.
; Gives the number of samples written so far.
opcode collect_sound, k, akki
  asignal, kquiet_seconds, kforget, ibuffer xin
  kwritten_samples init 0
  klevel recent_rms asignal, 0.02
  kneeded max falling_peak(klevel, 3) * ampdb(-18), ampdb($PAUSE_DB)
  kgate port (klevel > kneeded && kquiet_seconds < $PAUSE_SECONDS ? 1 : 0), 0.001
  akept = asignal * interp(kgate)
  if kforget == 1 then
    kwritten_samples = 0
  elseif kgate > 0.001 then
    tablew akept, count_from(kwritten_samples) % ftlen(ibuffer), ibuffer
    kwritten_samples += ksmps
  endif
  xout kwritten_samples
endop

; The last klength_samples that the player sounded, over and over. Each round waits for the start
; of a segment, so that a single hit acts as a response and does not turn into a roll.
opcode stand_in, a, akkki
  asignal, kquiet_seconds, ksegment_start, klength_samples, imax_seconds xin
  ifade_samples = 0.002 * sr
  ; Room for one round to play while the next is collected.
  ibuffer new_buffer 2 * imax_seconds
  kfirst init 0
  kround_samples init 0
  kposition init 0

  kpanic panic_pressed
  kwritten_samples collect_sound asignal, kquiet_seconds, kpanic, ibuffer
  ; The second half of a round is not worth a segment: in a hit it is only the decay.
  if kpanic == 1 || (ksegment_start == 1 && kposition >= kround_samples / 2) then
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
  klevel_1 recent_rms a1, 0.005
  klevel_2 recent_rms a2, 0.005
  kquiet_1_seconds quiet_seconds klevel_1, klevel_2
  kquiet_2_seconds quiet_seconds klevel_2, klevel_1
  astand_in_1 stand_in a1, kquiet_1_seconds, ksegment_start, klength_samples, imax_seconds
  astand_in_2 stand_in a2, kquiet_2_seconds, ksegment_start, klength_samples, imax_seconds
  aneeded_1 smooth_gain kenabled * needs_stand_in(kquiet_1_seconds, kquiet_2_seconds)
  aneeded_2 smooth_gain kenabled * needs_stand_in(kquiet_2_seconds, kquiet_1_seconds)
  xout a1 + astand_in_1 * aneeded_1, a2 + astand_in_2 * aneeded_2
endop
