; Recording takes from the ring buffer. Needs controls.udo, signals.udo and takes.udo.

#define LOOKBACK_SECONDS #2#

; Writes asignal into the ring buffer, and gives the place of this period's first sample.
opcode write_ring, k, a
  asignal xin
  kposition init -ksmps
  kposition = (kposition + ksmps) % ftlen(giring)
  tablew asignal, count_from(kposition), giring
  xout kposition
endop

opcode is_above_floor, k, a
  asignal xin
  xout (period_peak(asignal) > ampdb(bounded_control("low_threshold_2_db", -80, 0)) ? 1 : 0)
endop

; Asks for the first take, which cannot wait for a transient: a swell has none, and what is played
; before a take is never heard. It starts with either player's first sound, and again if the
; response comes so late that it would sound as an echo. Gives a trigger for each case.
opcode opening_take, kk, kkk
  kplayed_sounds, kresponse_sounds, kpanic xin
  ilate_seconds = 0.5
  kplayed_heard init 0
  kresponse_heard init 0
  kwaited_seconds init 0

  kplayed_heard = max:k(kplayed_heard, kplayed_sounds) * (1 - kpanic)
  kresponse_heard = max:k(kresponse_heard, kresponse_sounds) * (1 - kpanic)
  kfirst_sound pressed kplayed_heard + kresponse_heard
  kwaited_seconds = (kwaited_seconds + 1 / kr) * kplayed_heard
  klate = pressed(kresponse_heard) * (kwaited_seconds > ilate_seconds ? 1 : 0)
  kenabled bounded_control "transients_2", 0, 1
  xout kfirst_sound * kenabled, klate * kenabled
endop

; Records arecorded, and gives the number of a new take in the period in which it is to be heard.
; The pedal starts one at any time. The other triggers yield to it, and to a take that kis_waiting
; to be heard; a transient also yields to any running take. Also gives 1 from when a first
; response has come late.
opcode record_takes, kk, akkkkkkk
  arecorded, kplayed_sounds, kresponse_sounds, kpedal, ktransient, kbeat, kis_waiting, kpanic xin
  kopening_take init 0
  kis_unheard init 0
  kneeds_sound init 0
  kcame_late init 0
  ksounded_lately init 0
  kring_samples init ftlen(giring)

  klength_samples = int(bounded_control("length_seconds", 0.05, $TAKE_SECONDS) * sr)
  klookback_samples = int(bounded_control("lookback_seconds", 0, $LOOKBACK_SECONDS) * kr) * ksmps
  ; Nothing from before a panic may return.
  kring_samples = (kring_samples + ksmps) * (1 - kpanic)
  klookback_samples min klookback_samples, kring_samples
  kfade_out_samples = int(bounded_control("fade_out_seconds", 0.005, 1) * sr)
  kring_position write_ring arecorded
  kfirst_sound, klate opening_take kplayed_sounds, kresponse_sounds, kpanic
  kpedal_pressed pressed kpedal
  kpedal_released pressed 1 - kpedal
  ktake = gkheld_takes[$RECORDING]
  kis_idle take_is_complete ktake

  if kpanic == 1 then
    gktake_length[ktake] = min:k(gktake_length[ktake], gktake_copied[ktake])
    kopening_take = 0
    kis_unheard = 0
    kcame_late = 0
  elseif kpedal_released == 1 then
    gktake_length[ktake] = min:k(gktake_length[ktake], gktake_arrived[ktake] + kfade_out_samples)
  endif
  ; Never in place of a response that somebody chose.
  kopening = (gkheld_takes[$CURRENT] == kopening_take && kpedal == 0 ? kfirst_sound + klate : 0)
  if kopening * klate > 0 then
    gktake_length[kopening_take] = min:k(gktake_length[kopening_take], gktake_arrived[kopening_take])
    kcame_late = 1
  endif
  kmay_be_an_end = 0
  kautomatic = kopening + (kbeat + ktransient * (kis_idle + kis_unheard)) * (1 - kis_waiting)
  if kpanic == 0 && (kpedal_pressed == 1 || (kautomatic > 0 && kpedal == 0)) then
    ktake new_take giring, (kring_position - klookback_samples + ftlen(giring)) % ftlen(giring), \
        (kpedal == 1 ? gitake_samples : klength_samples), klookback_samples
    gkheld_takes[$RECORDING] = ktake
    kopening_take = (kopening > 0 ? ktake : 0)
    kis_idle = 0
    kis_unheard = 1
    ; Silence must not replace the response. But the clock runs on in a pause, and a sound that
    ; is cut off passes for a transient, which only the next period can show.
    kmay_be_an_end = (kpedal + kopening + kbeat == 0 ? ksounded_lately : 0)
    kneeds_sound = (kpedal + kopening == 0 ? max:k(kbeat, kmay_be_an_end) : 0)
  endif
  ksounded_lately held_for kresponse_sounds, 0.02

  knew_take = 0
  if kis_unheard == 1 && kis_idle + kmay_be_an_end == 0 && kresponse_sounds >= kneeds_sound then
    knew_take = ktake
    kis_unheard = 0
  endif
  xout knew_take, kcame_late
endop
