; Automatic level. Needs signals.udo.

; The loudest that asignal has lately been. Its peaks count too: the RMS sees an entry too late.
opcode held_loudness, k, a
  asignal xin
  iwindow_seconds = 0.1
  irelease_seconds = 3
  imax_crest = ampdb(12)
  know max recent_rms(asignal, iwindow_seconds), period_peak(asignal) / imax_crest
  xout falling_peak(know, irelease_seconds)
endop

; Brings awet to the loudness of the players who made it (the mean of their levels in dB), with
; no delay. Both sides of the ratio fall at one speed, so the gain rests while a tail dies away.
opcode auto_level, a, aaa
  awet, aplayer_1, aplayer_2 xin
  imax_gain = ampdb(60)
  ; Convolution fills the gaps between notes, so at equal peaks it is the louder on average.
  itrim = ampdb(-1.5)
  kplayers = sqrt(held_loudness(aplayer_1) * held_loudness(aplayer_2))
  kgain min itrim * kplayers / held_loudness(awet), imax_gain
  xout awet * falling_first(kgain)
endop
