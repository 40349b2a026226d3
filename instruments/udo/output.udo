; The output stage: the window's Output group. Needs controls.udo, level.udo and master.udo.

; Sound for the players' ears alone, such as a detector's clicks. It joins the mix as it is.
ga_monitor init 0

; A cutoff that glides in octaves, so that a jump across the whole range sweeps evenly.
opcode smooth_cutoff, a, k
  khz xin
  ahz interp exp(glide(log(min:k(khz, 0.45 * sr)))), 0, 1
  xout ahz
endop

; Butterworth filters, in a form that stays quiet while it is swept. butterhp clicks.
opcode band_limit, a, a
  asignal xin
  iq = sqrt(0.5)
  ilowpass = 0
  ihighpass = 1
  asignal zdf_2pole asignal, smooth_cutoff(bounded_control("highpass_hz", 20, 2000)), iq, ihighpass
  asignal zdf_2pole asignal, smooth_cutoff(bounded_control("lowpass_hz", 200, 20000)), iq, ilowpass
  xout asignal
endop

; Moves every partial by kshift_hz, so that feedback cannot settle on a resonance of the room.
opcode frequency_shift, a, ak
  asignal, kshift_hz xin
  areal, aimaginary hilbert asignal
  aangle = 2 * $M_PI * phasor:a(kshift_hz)
  xout areal * cos(aangle) - aimaginary * sin(aangle)
endop

; What to add to the left and take from the right to widen amid. It cancels in mono, and leaves
; the bass in the centre.
opcode side_signal, a, a
  amid xin
  aside delay butterhp(amid, 200), 0.011
  xout aside * smooth_gain(bounded_control("width", 0, 1))
endop

; aplayer_1 and aplayer_2 are the signals whose loudness awet is to follow.
opcode output_stage, 0, aaaa
  awet, adry, aplayer_1, aplayer_2 xin
  awet band_limit awet
  awet frequency_shift awet, bounded_control("shift_hz", -20, 20)
  awet auto_level awet, aplayer_1, aplayer_2
  awet *= smooth_gain(bounded_control("wet", 0, 1))
  aside side_signal awet
  amid = awet + adry * smooth_gain(bounded_control("dry", 0, 1)) + ga_monitor
  clear ga_monitor
  master_out amid + aside, amid - aside
endop
