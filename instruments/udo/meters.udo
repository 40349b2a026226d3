; The window's meters and lights. Needs controls.udo and signals.udo.

; 1 as often as the window is worth redrawing.
opcode redraw_clock, k, 0
  xout metro:k(25)
endop

; An amplitude as the window draws it: 0 is -60 dBFS or less, and 1 is full scale.
opcode level_height, k, k
  kamplitude xin
  xout max:k(1 + dbamp(max:k(kamplitude, 0.001)) / 60, 0)
endop

; Drives a meter with the peak level.
opcode show_level, 0, Sa
  Sname, asignal xin
  kheight init 0
  kpeak falling_peak period_peak(asignal), 0.25
  kredraw redraw_clock
  if kredraw == 1 then
    kheight min level_height(kpeak), 1
  endif
  set_widget Sname, kheight, kredraw
endop

; Lights a lamp while kon is above 0, and long enough afterwards for a single period to be seen.
opcode show_light, 0, Sk
  Sname, kon xin
  klit held_for kon, 0.08
  set_widget Sname, klit, changed2(klit)
endop
