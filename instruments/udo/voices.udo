; The voices of mimic's keys. Needs frame.udo, resynthesis.udo and keys.udo.

; What all voices share. Globals spare each idle voice the copying of arguments.
gkkeys_seek init 0
gkkeys_speed init 0
gkkeys_transpose init 0
gkkeys_wave init 0
gkattack_step init 0
gkdecay_factor init 0
gksustain init 0
gkrelease_factor init 0
ga_keys_left init 0
ga_keys_right init 0

; The voice ivoice and all after it.
opcode voices_from, 0, i
  ivoice xin
  ; Parking fades a player out in 20 ms, after any crossfade that it is in.
  ifade_periods = ceil(0.045 * kr)
  klevel init 0
  kis_rising init 1
  kfaded_periods init 0

  kstate = gkvoice_state[ivoice]
  if kstate >= $RELEASED then
    kseek = gkkeys_seek
    kspeed = gkkeys_speed
  else
    kseek = $PARKED
    kspeed = 0
  endif
  aleft, aright, kposition partialplay $PARTIAL_SET, kseek, kspeed, \
      gkkeys_transpose + gkvoice_note[ivoice], gkkeys_wave

  if kstate != $FREE then
    if kstate == $FADING then
      kfaded_periods += 1
      if kfaded_periods >= ifade_periods then
        gkvoice_state[ivoice] = k($FREE)
        kfaded_periods = 0
        klevel = 0
        kis_rising = 1
      endif
    elseif kstate == $RELEASED then
      klevel *= gkrelease_factor
      if klevel < 0.001 then
        gkvoice_state[ivoice] = k($FADING)
      endif
    elseif kis_rising == 1 then
      klevel min klevel + gkattack_step, 1
      kis_rising = (klevel < 1 ? 1 : 0)
    else
      klevel = gksustain + (klevel - gksustain) * gkdecay_factor
    endif
    again interp klevel * gkvoice_gain[ivoice]
    ga_keys_left += aleft * again
    ga_keys_right += aright * again
  endif

  if ivoice + 1 < $VOICES then
    voices_from ivoice + 1
  endif
endop

opcode play_voices, aa, kkkk
  ksnapshot_seconds, kspeed, ktranspose, kwave xin
  kthrough_time = round(bounded_control("key_mode", 1, 2)) - 1
  kvibrato = oscili:k(glide(bounded_control("vibrato_cents", 0, 200)) / 100, \
      bounded_control("vibrato_hz", 0.1, 20))
  krelease_seconds bounded_control "release_seconds", 0.01, 10
  gkkeys_seek = (1 - kthrough_time) * ksnapshot_seconds
  gkkeys_speed = kthrough_time * kspeed
  gkkeys_transpose = ktranspose + kvibrato - round(bounded_control("root_note", 0, 127))
  gkkeys_wave = kwave
  gkattack_step = 1 / (kr * bounded_control("attack_seconds", 0.001, 10))
  gkdecay_factor fall_per_period bounded_control("decay_seconds", 0.01, 10)
  gksustain bounded_control "sustain", 0, 1
  gkrelease_factor fall_per_period krelease_seconds

  clear ga_keys_left, ga_keys_right
  voices_from 0
  adip = 0.5 + oscili:a(0.5, bounded_control("tremolo_hz", 0.1, 20), -1, 0.75)
  atremolo = 1 - adip * smooth_gain(bounded_control("tremolo", 0, 1))

  ; A render lasts for as long as a voice is in use.
  kis_sounding = (maxarray:k(gkvoice_state) > $FREE ? 1 : 0)
  chnset kis_sounding, "holding"
  kring_seconds max krelease_seconds + 0.05, 2 * bounded_control("noise_decay_seconds", 0.01, 2)
  publish_timing 0, kis_sounding * kring_seconds
  xout ga_keys_left * atremolo, ga_keys_right * atremolo
endop
