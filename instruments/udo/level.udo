; Whitening, automatic level and the limiter. Needs controls.udo.

; Flattens an input's spectrum before the convolver, and keeps its level.
opcode whiten_input, a, a
  asignal xin
  xout whiten(asignal, bounded_control("whiten", 0, 1))
endop

; Brings awet to the loudness of the players who made it. Switched off, it keeps the gain that it
; had: the bare convolution may be 60 dB louder.
opcode auto_level, a, aaa
  awet, aplayer_1, aplayer_2 xin
  xout autolevel(awet, aplayer_1, aplayer_2, bounded_control("auto_level", 0, 1) < 0.5 ? 1 : 0)
endop

; Keeps every sample under iceiling_db, by default 1 dB under full scale.
opcode safety_limiter, aa, aaj
  aleft, aright, iceiling_db xin
  aleft, aright peaklimit aleft, aright, iceiling_db
  xout aleft, aright
endop
