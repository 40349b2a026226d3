; Hearing a transient detector. Needs controls.udo, output.udo and transients.udo.

; input_transient, with a blip for each one while the input's monitor is on: an octave higher for
; input 2.
opcode monitored_transient, k, ai
  asignal, iinput xin
  ilevel = ampdb(-18)
  ktransient input_transient asignal, iinput
  ; The light tells of transients while the input's own switch is off.
  kdetected max ktransient, pressed(chnget:k(sprintf("transient_light_%d", iinput)))
  kblip falling_peak kdetected * bounded_control(sprintf("monitor_%d", iinput), 0, 1), 0.01
  aenvelope interp (kblip > 1e-6 ? kblip : 0)
  ga_monitor += aenvelope * poscil:a(ilevel, 1000 * iinput)
  xout ktransient
endop
