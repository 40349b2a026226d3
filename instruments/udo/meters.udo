; The window's meters and lights. Needs controls.udo and signals.udo.

; 1 as often as the window is worth redrawing.
opcode redraw_clock, k, 0
  xout metro:k(25)
endop

; Drives a meter with the peak level: 0 is -60 dBFS and 1 is full scale.
opcode show_level, 0, Sa
  Sname, asignal xin
  irange_db = 60
  kheight init 0
  kpeak falling_peak period_peak(asignal), 0.25
  kredraw redraw_clock
  if kredraw == 1 then
    kheight limit 1 + dbamp(kpeak) / irange_db, 0, 1
  endif
  set_widget Sname, kheight, kredraw
endop

; Lights a lamp while kon is above 0, and long enough afterwards for a single period to be seen.
opcode show_light, 0, Sk
  Sname, kon xin
  klit held_for kon, 0.08
  set_widget Sname, klit, changed2(klit)
endop
