; Automatic level. Needs signals.udo.

; Brings awet to the loudness of the players who made it (the mean of their levels in dB), with
; no delay. Both sides of the ratio fall at one speed, so the gain rests while a tail dies away.
opcode auto_level, a, aaa
  awet, aplayer_1, aplayer_2 xin
  iwindow_seconds = 0.1
  irelease_seconds = 3
  imax_gain = ampdb(60)
  imax_crest = ampdb(12)
  ; Convolution fills the gaps between notes, so at equal peaks it is the louder on average.
  itrim = ampdb(-1)

  kplayer_1 falling_peak recent_rms(aplayer_1, iwindow_seconds), irelease_seconds
  kplayer_2 falling_peak recent_rms(aplayer_2, iwindow_seconds), irelease_seconds
  ; The peak term catches a sudden entry, which the RMS would see too late.
  kwet_now max recent_rms(awet, iwindow_seconds), period_peak(awet) / imax_crest
  kwet falling_peak kwet_now, irelease_seconds
  kgain min itrim * sqrt(kplayer_1 * kplayer_2) / kwet, imax_gain
  xout awet * falling_first(kgain)
endop
