; What each input keeps of itself: a band of frequencies, and a mix of attacks and sustain.
; Needs controls.udo.

; A cutoff that sweeps no faster than the level stage can follow: what it lets back in may be 50 dB
; louder.
opcode cutoff_hz, k, Sii
  Sname, ilowest_hz, ihighest_hz xin
  imax_step_octaves = 40 / kr
  koctave init -1
  kwanted = log2(bounded_control(Sname, ilowest_hz, ihighest_hz))
  if koctave < 0 then
    koctave = kwanted
  endif
  koctave += limit:k(kwanted - koctave, -imax_step_octaves, imax_step_octaves)
  xout min:k(2 ^ glide(koctave), 0.45 * sr)
endop

opcode shape_input, a, aki
  asignal, ktransient, iinput xin
  khighpass_hz cutoff_hz sprintf("highpass_%d_hz", iinput), 20, 5000
  klowpass_hz cutoff_hz sprintf("lowpass_%d_hz", iinput), 200, 20000
  kdecay_seconds bounded_control sprintf("decay_%d_seconds", iinput), 0.005, 1
  atransient_gain smooth_gain bounded_control(sprintf("transient_%d", iinput), 0, 1)
  asustain_gain smooth_gain bounded_control(sprintf("sustain_%d", iinput), 0, 1)
  ihold_seconds = 0.015

  atransient, asustained transplit asignal, ktransient, ihold_seconds, kdecay_seconds
  amix = atransient * atransient_gain + asustained * asustain_gain
  amix butterhp amix, khighpass_hz
  xout butterlp(amix, klowpass_hz)
endop
