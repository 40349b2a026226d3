; mimic's Play button and its noise attack. Needs frame.udo and source.udo.

; Just under full scale, so that a source which peaks there keeps its level.
#define CEILING_DB #-0.001#
; A player that waits outside the sound costs nothing.
#define PARKED #-1#

; Plays the partials from start to end. Besides the sound it gives 1 in the period in which it
; starts, and the position, which is negative while it rests.
opcode play_once, aakk, kkkkk
  kseconds, kspeed, ktranspose, kwave, kis_analysed xin
  kis_on init 0
  kposition init 0
  kelapsed_samples init 0
  khas_played init 0

  ; A render without notes sets "play_once".
  kby_render = kis_analysed * chnget:k("play_once") * (1 - khas_played)
  kstarted = 0
  if pressed(chnget:k("play")) + kby_render > 0 then
    kis_on = 1 - kis_on
    kstarted = kis_on
    khas_played = 1
    kposition = 0
  endif
  if panic_pressed() == 1 || kposition >= kseconds then
    kis_on = 0
  endif
  if kis_on == 1 then
    chnset kelapsed_samples + (kseconds - kposition) * sr / kspeed, "own_sound_samples"
  elseif kposition > 0 && kposition < kseconds then
    chnset kelapsed_samples, "own_sound_samples"
  endif
  kelapsed_samples += ksmps

  aleft, aright, kposition partialplay $PARTIAL_SET, (kis_on == 1 ? 0 : $PARKED), kis_on * kspeed, \
      ktranspose, kwave
  xout aleft, aright, kstarted, kposition
endop

; What a level is multiplied by in each period to fall by 60 dB in kseconds.
opcode fall_per_period, k, k
  kseconds xin
  xout exp(log(0.001) / (kseconds * kr))
endop

; A burst of filtered noise at each kstrike, which is its gain (Murthy 2017, 6.2).
opcode noise_attack, a, k
  kstrike xin
  ilowpass = 0
  klevel init 0
  klevel *= fall_per_period(bounded_control("noise_decay_seconds", 0.01, 2)) * (1 - panic_pressed())
  klevel max (klevel > 1e-7 ? klevel : 0), kstrike * bounded_control("noise_strength", 0, 1)
  anoise zdf_2pole rand:a(1, 0.5, 1), smooth_cutoff(bounded_control("noise_cutoff_hz", 100, 20000)), \
      sqrt(0.5), ilowpass
  xout anoise * interp(klevel)
endop
