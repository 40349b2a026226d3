; The output stage: the window's Output group. Needs controls.udo, signals.udo and level.udo.

opcode band_limit, a, a
  asignal xin
  khighpass_hz glide bounded_control("highpass_hz", 20, 2000)
  klowpass_hz glide bounded_control("lowpass_hz", 200, 20000)
  asignal butterhp asignal, khighpass_hz
  asignal butterlp asignal, min:k(klowpass_hz, 0.45 * sr)
  xout asignal
endop

; Moves every partial by kshift_hz, so that feedback cannot settle on a resonance of the room.
opcode frequency_shift, a, ak
  asignal, kshift_hz xin
  areal, aimaginary hilbert asignal
  aangle = 2 * $M_PI * phasor:a(kshift_hz)
  xout areal * cos(aangle) - aimaginary * sin(aangle)
endop

; Keeps every sample under full scale. A period is in hand before it is played, so its peak is
; known with no delay.
opcode safety_limiter, a, a
  asignal xin
  iceiling = ampdb(-1)
  irelease_seconds = 0.2
  kpeak falling_peak period_peak(asignal), irelease_seconds
  xout asignal * falling_first(iceiling / max:k(kpeak, iceiling))
endop

; aplayer_1 and aplayer_2 are the signals whose loudness awet is to follow.
opcode output_stage, 0, aaaa
  awet, adry, aplayer_1, aplayer_2 xin
  awet band_limit awet
  awet frequency_shift awet, bounded_control("shift_hz", -20, 20)
  awet auto_level awet, aplayer_1, aplayer_2

  amix = awet * smooth_gain(bounded_control("wet", 0, 1))
  amix += adry * smooth_gain(bounded_control("dry", 0, 1))
  amix *= smooth_gain(ampdb(bounded_control("output_db", -60, 12)))
  amix safety_limiter amix
  out amix, amix
endop
