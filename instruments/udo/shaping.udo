; What each input keeps of itself: a band of frequencies, and a mix of attacks and sustain.
; Needs controls.udo.

opcode shape_input, a, aki
  asignal, ktransient, iinput xin
  khighpass_hz = exp(glide(log(bounded_control(sprintf("highpass_%d_hz", iinput), 20, 5000))))
  klowpass_hz = exp(glide(log(bounded_control(sprintf("lowpass_%d_hz", iinput), 200, 20000))))
  kdecay_seconds bounded_control sprintf("decay_%d_seconds", iinput), 0.005, 1
  atransient_gain smooth_gain bounded_control(sprintf("transient_%d", iinput), 0, 1)
  asustain_gain smooth_gain bounded_control(sprintf("sustain_%d", iinput), 0, 1)
  ihold_seconds = 0.015

  atransient, asustained transplit asignal, ktransient, ihold_seconds, kdecay_seconds
  amix = atransient * atransient_gain + asustained * asustain_gain
  amix butterhp amix, min:k(khighpass_hz, 0.45 * sr)
  xout butterlp(amix, min:k(klowpass_hz, 0.45 * sr))
endop
